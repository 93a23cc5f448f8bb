BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $examples = "$Root/examples"
    & "$examples/New-CounterLog.ps1" week.csv -Rows 500
    & "$examples/New-CounterLog.ps1" calm.csv -Rows 12 -Seed 2
    & "$examples/New-CounterLog.ps1" fault.csv -Rows 12 -Seed 2 -Fault
    (Get-Content calm.csv) -replace '"[\d.]+"(,"0","34000000000")$', '" "$1' | Set-Content gaps.csv

    function Watch-Log([string] $Log) {
        & "$examples/Watch-Counters.ps1" $Log -Baseline week.csv -ModelPath server.json 3>$null
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'The Watch-Counters example' {
    It 'exits with <Code> on <Log>' -ForEach @(
        @{ Log = 'calm.csv'; Code = 0 }
        @{ Log = 'gaps.csv'; Code = 1 }
        @{ Log = 'fault.csv'; Code = 2 }
        @{ Log = 'absent.csv'; Code = 3 }
    ) {
        $null = Watch-Log $Log
        $LASTEXITCODE | Should -Be $Code
    }

    It 'names the planted faults' {
        $said = Watch-Log fault.csv

        $said | Should -HaveCount 4
        $said[1] | Should -BeLike '*  \\GENERATED\LogicalDisk(D:)\Avg. Disk Queue Length*'
        $said[3] | Should -BeLike '*Packets Received Errors*'
    }
}
