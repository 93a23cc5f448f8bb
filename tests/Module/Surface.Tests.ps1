BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$Root/build/Surface.ps1"
    $commands = Get-Command -Module SlpgPS
    $current = Get-Surface $commands
    $released = Read-Surface $ReleasedSurface

    # How messages spell each Setting or each Operation. Running any command gives the libraries the module's words.
    function Get-Spelling([string] $Kind) {
        $null = New-SlpgMatrix 1
        $type = [Slpg.Model].Assembly.GetType("Slpg.Runtime.$Kind")
        $type.GetFields('Public, Static') | ForEach-Object { $_.GetValue($null).ToString() }
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The commands and their parameters' {
    It 'keep all that was released' {
        Find-Break $released $current | Should -BeNullOrEmpty
    }

    It 'are all recorded' {
        $added = $current | Where-Object { $_ -notin $released }
        $recorded = Read-Surface $UnreleasedSurface
        $because = 'build.ps1 RecordSurface records additions'

        $added | Where-Object { $_ -notin $recorded } | Should -BeNullOrEmpty -Because $because
        $recorded | Where-Object { $_ -notin $added } | Should -BeNullOrEmpty -Because $because
    }
}

Describe 'Find-Break' {
    BeforeAll { $before = 'Get-A: command', 'Get-A -X: optional', 'Get-A -X: alias Y', 'Get-A -Z: mandatory' }

    It 'counts <Name> as <Breaks> breaks' -ForEach @(
        @{ Name = 'a lost alias'; Breaks = 1; Change = { $before -notlike '*alias*' } }
        @{ Name = 'a new mandatory parameter'; Breaks = 1; Change = { $before + 'Get-A -W: mandatory' } }
        @{ Name = 'a parameter made mandatory'; Breaks = 2; Change = { $before -replace 'optional', 'mandatory' } }
        @{ Name = 'a parameter made optional'; Breaks = 0; Change = { $before -replace 'mandatory', 'optional' } }
        @{ Name = 'a new command'; Breaks = 0; Change = { $before + 'Get-B -X: mandatory' } }
        @{ Name = 'a new parameter set'; Breaks = 0; Change = { $before + 'Get-A -W: mandatory in set W' } }
    ) {
        @(Find-Break $before (& $Change)).Count | Should -Be $Breaks
    }

    It 'finds an abbreviation that a new parameter has taken, until an alias gives it back' {
        $old = 'Get-A -Label: type String', 'Get-A -Limit: type Int32'
        $new = $old + 'Get-A -Last: type Int32'

        Find-Break $old $new | Should -Be 'lost: Get-A -La for -Label'
        Find-Break $old ($new + 'Get-A -Label: alias La') | Should -BeNullOrEmpty
    }
}

Describe 'Messages' {
    It 'spell every setting as a parameter of the module' {
        $parameters = $commands.Parameters.Keys | ForEach-Object { "-$_" }
        $settings = Get-Spelling Setting

        $settings | Should -Contain '-Gamma'
        $settings | Where-Object { $_ -cnotin $parameters } | Should -BeNullOrEmpty
    }

    It 'spell every operation as a command' {
        $operations = Get-Spelling Operation

        $operations | Should -Contain 'New-CovarianceMatrix'
        $operations | Where-Object { -not (Get-Command $_ -ErrorAction Ignore) } | Should -BeNullOrEmpty
    }
}
