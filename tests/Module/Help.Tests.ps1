BeforeDiscovery {
    $commandNames = (Import-PowerShellDataFile "$PSScriptRoot/../../SlpgPS.psd1").CmdletsToExport
}
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Copy-Item "$Root/examples" . -Recurse

    # The example data is real: wine has heavy tails, and the server has lasting changes. The commands must say so.
    $trueOfTheData = '^Expect more false alarms|had been taken as the new normal'
}
AfterAll { Set-Location $PSScriptRoot }

Describe '<_>' -ForEach $commandNames {
    BeforeAll {
        $help = Get-Help $_ -Full
        $common = [System.Management.Automation.PSCmdlet]::CommonParameters
        $parameters = (Get-Command $_).Parameters.Keys | Where-Object { $_ -notin $common }
    }

    It 'describes itself and every parameter' {
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $described = $help.Parameters.Parameter | Where-Object { $_.Description.Text }
        $parameters | Should -BeIn $described.Name
    }

    It 'has every parameter in its syntax' {
        $parameters | Should -BeIn $help.Syntax.SyntaxItem.Parameter.Name
    }

    It 'has examples that run without an error, and warn of nothing but their data' {
        $help.Examples.Example | Should -Not -BeNullOrEmpty
        $ErrorActionPreference = 'Stop'
        foreach ($example in $help.Examples.Example) {
            $code = [scriptblock]::Create($example.Code)
            $warnings = Get-Warning { & $code | Out-String | Should -Not -Match '#ERR' }
            $warnings | Where-Object { $_ -notmatch $trueOfTheData } | Should -BeNullOrEmpty
        }
    }
}

Describe 'The syntax of <Command>' -ForEach @(
    @{ Command = 'Invoke-SparsePca'; Options = 'NonZero', 'TotalNonZero', 'KeepVariance', 'Gamma' }
    @{ Command = 'Invoke-L21Pca'; Options = 'VariableCount', 'KeepVariance', 'Gamma' }
    @{ Command = 'Find-SlpgSparsity'; Options = 'TotalNonZero', 'NonZero', 'VariableCount', 'Gamma', 'OverGamma' }
) {
    It 'has a short line for each sparsity option, which starts with the common parameters' {
        $lines = (Get-Help $Command).Syntax.SyntaxItem | Where-Object Name -EQ $Command
        foreach ($option in $Options) {
            $names = ($lines | Where-Object { $option -in $_.Parameter.Name }).Parameter.Name

            $names | Select-Object -First 4 | Should -Be 'Path', $option, 'Components', 'Standardize'
            $names | Where-Object { $_ -in $Options } | Should -Be $option
            $names.Count | Should -BeLessThan 15
        }
    }
}

Describe 'The about topic' {
    It 'names every command' {
        $topic = Get-Help about_SlpgPS | Out-String
        foreach ($command in Get-Command -Module SlpgPS) {
            $topic | Should -Match $command.Name
        }
    }
}
