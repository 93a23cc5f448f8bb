BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $formatFiles = (Get-Module SlpgPS).ExportedFormatFiles
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'A model' {
    It 'prints a short summary' {
        $text = Invoke-SparsePca $Wine -Standardize -NonZero 3, 2 | Out-String

        $text | Should -Match 'PC1 +3 +\d+\.\d% .*\+flavanoids'
        ($text.Trim() -split '\n').Count | Should -BeLessThan 12
    }

    It 'does not print a small share as zero' {
        Invoke-SparsePca $Wine -NonZero 1 -WarningAction Ignore | Out-String | Should -Match '0\.17%'
    }

    It 'stays short among objects of other types' {
        $wide = New-SlpgMatrix -Rows 6 -Columns 400 -Random
        $objects = (Invoke-SparsePca $wide -Gamma 0), (New-CovarianceMatrix $wide), (Import-SlpgData $Wine)
        ($objects | Out-String -Stream).Count | Should -BeLessThan 45
    }
}

Describe 'In Constrained Language Mode' {
    It 'no view calls a method' {
        $blocks = Select-Xml -LiteralPath $formatFiles -XPath '//ScriptBlock'
        $isCall = { param($Node) $Node -is [System.Management.Automation.Language.InvokeMemberExpressionAst] }
        $calls = $blocks | ForEach-Object { [scriptblock]::Create($_.Node.InnerText).Ast.FindAll($isCall, $true) }

        $blocks | Should -Not -BeNullOrEmpty
        $calls | ForEach-Object ToString | Should -BeNullOrEmpty
    }

    It 'every view prints what it prints elsewhere' {
        $output = Invoke-Fresh @"
Import-Module '$Manifest'
`$objects = & '$PSScriptRoot/Get-OneOfEach.ps1' '$Wine' '$Water'
`$objects | ForEach-Object { `$_.PSTypeNames } | Set-Content types.txt
`$objects | ForEach-Object { `$_ | Out-String -Width 120 } | Set-Content full.txt
`$ExecutionContext.SessionState.LanguageMode = 'ConstrainedLanguage'
Remove-Module SlpgPS
Import-Module '$Manifest'
`$objects | ForEach-Object { `$_ | Out-String -Width 120 } | Set-Content constrained.txt
"`$(`$ExecutionContext.SessionState.LanguageMode)"
"@
        $output | Should -Be 'ConstrainedLanguage'
        Get-Content -Raw constrained.txt | Should -Match 'components explain'
        Get-Content constrained.txt | Should -Be (Get-Content full.txt)

        $viewed = (Select-Xml -LiteralPath $formatFiles -XPath '//ViewSelectedBy/TypeName').Node.InnerText
        $untried = $viewed | Where-Object { $_ -notin (Get-Content types.txt) }
        $untried | Should -BeNullOrEmpty -Because 'Get-OneOfEach.ps1 must make one of each'
    }
}
