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
