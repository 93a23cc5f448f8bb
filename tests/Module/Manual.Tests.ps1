BeforeDiscovery {
    $pages = @('README.md') + (Get-ChildItem "$PSScriptRoot/../../docs/*.md" | ForEach-Object { "docs/$($_.Name)" })
}
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Copy-Item "$Root/examples" . -Recurse

    # A block of PowerShell, and the block of text that may follow it with its output.
    $blockPattern = '(?s)```powershell\n(?<code>.*?)```(?:\n+```text\n(?<output>.*?)```)?'
    $localLinkPattern = '\]\((?!http)(?<target>[^)#]+)'
}
AfterAll { Set-Location $PSScriptRoot }

Describe '<_>' -ForEach $pages {
    BeforeAll {
        $page = "$Root/$_"
        $pageText = (Get-Content -Raw $page) -replace '\r'
    }

    It 'has PowerShell blocks that run, and shows their real output' {
        $ErrorActionPreference = 'Stop'
        foreach ($block in [regex]::Matches($pageText, $blockPattern)) {
            $code = $block.Groups['code'].Value.Replace('./SlpgPS.psd1', "'$Manifest'")
            $printed = . ([scriptblock]::Create($code)) | Out-String -Width 120
            if ($block.Groups['output'].Success) {
                $printed -replace '\s' | Should -Be ($block.Groups['output'].Value -replace '\s')
            }
        }
    }

    It 'has working links' {
        foreach ($link in [regex]::Matches($pageText, $localLinkPattern)) {
            Join-Path (Split-Path $page) $link.Groups['target'].Value | Should -Exist
        }
    }
}

Describe 'The test that the tutorial writes' {
    It 'passes' {
        Invoke-SparsePca $Wine -Standardize -Components 3 -NonZero 3 | Export-SlpgModel approved.json
        $null = (Get-Content -Raw "$Root/docs/tutorial.md") -match "(?s)@'(?<test>.*?)'@"
        Set-Content Wine.Tests.ps1 $Matches.test
        $modules = "Import-Module '$((Get-Module Pester).ModuleBase)/Pester.psd1', '$Manifest'"
        Invoke-Fresh "$modules; (Invoke-Pester Wine.Tests.ps1 -PassThru -Output None).PassedCount" | Should -Be 1
    }
}
