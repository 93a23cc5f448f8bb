BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $month = "$Root/examples/data/server-month.csv.gz"
    $next = "$Root/examples/data/server-next.csv.gz"
    $WarningPreference = 'SilentlyContinue'
    New-SlpgMonitor $month -Name web01 | Export-SlpgMonitor trained.json
    $expected = Watch-SlpgData $next -Monitor (Import-SlpgMonitor trained.json) | ConvertTo-Json

    $mode = [IO.Compression.CompressionMode]::Decompress
    $unzipped = [IO.Compression.GZipStream]::new([IO.File]::OpenRead($next), $mode)
    $reader = [IO.StreamReader]::new($unzipped)
    $rows = $reader.ReadToEnd() | ConvertFrom-Csv
    $reader.Dispose()
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Watch-SlpgData' {
    BeforeEach { Copy-Item trained.json web01.json }

    It 'reports each incident when it opens and when it closes, and not again' {
        $reports = Watch-SlpgData $next -Monitor web01.json
        $again = Watch-SlpgData $next -Monitor web01.json -WarningVariable said

        $reports | ConvertTo-Json | Should -Be $expected
        $reports[0].IsOpen, $reports[1].IsOpen | Should -Be $true, $false
        $reports[1].Id | Should -Be $reports[0].Id
        $reports[1].Values | Should -HaveCount $reports[1].TopContributors.Count
        $again | Should -BeNullOrEmpty
        $said | Should -BeLike '*stopped growing*'
        (Get-ChildItem web01.json?*).Name | Should -Be web01.json.previous
    }

    It 'gives the same from piped rows in overlapping pieces' {
        $reports = @($rows[0..1099] | Watch-SlpgData -Monitor web01.json) +
        @($rows[1000..($rows.Count - 1)] | Watch-SlpgData -Monitor web01.json)

        $reports | ConvertTo-Json | Should -Be $expected
    }

    It 'judges and saves a live pipeline as it goes' {
        $seen = [Collections.Generic.List[object]]::new()
        & {
            $rows[0]
            $seen.Add((Import-SlpgMonitor web01.json).LastTime)
        } | Watch-SlpgData -Monitor web01.json -PerRow | ForEach-Object { $seen.Add($_.Time) }

        $seen | Should -Be @([datetime] $rows[0].Time; [datetime] $rows[0].Time)
    }

    It 'goes on when a piped counter appears or vanishes' {
        $changed = $rows[10..30] | Select-Object *, @{ Name = 'threads'; Expression = { 7 } } -ExcludeProperty m3

        $rows[0..9] + $changed | Watch-SlpgData -Monitor web01.json -PerRow -WarningVariable said | Should -HaveCount 31
        "$said" | Should -BeLike "*does not watch: 'threads'*values for 'm3'*"
    }

    It 'repeats an incident that the next command failed to take' {
        { Watch-SlpgData $next -Monitor web01.json | ForEach-Object { throw 'No mail today' } } | Should -Throw

        Watch-SlpgData $next -Monitor web01.json | ConvertTo-Json | Should -Be $expected
    }

    It 'reports each incident once among overlapping runs' {
        $saved = "$TestDrive/web01.json"
        $reports = 1..3 | ForEach-Object -Parallel {
            Import-Module $using:Manifest
            Watch-SlpgData $using:next -Monitor $using:saved -WarningAction Ignore
        }

        $reports | ConvertTo-Json | Should -Be $expected
    }

    It 'leaves the file and the object alone with -WhatIf' {
        $monitor = Import-SlpgMonitor web01.json
        $before = $monitor.State

        Watch-SlpgData $next -Monitor web01.json -WhatIf | ConvertTo-Json | Should -Be $expected
        $null = Watch-SlpgData $next -Monitor $monitor -WhatIf

        $monitor.State, (Import-SlpgMonitor web01.json).State | Should -Be $before, $before
    }

    It 'takes and updates a monitor that has been through CLIXML' {
        Import-SlpgMonitor web01.json | Export-Clixml monitor.xml
        $monitor = Import-Clixml monitor.xml

        Watch-SlpgData $next -Monitor $monitor | ConvertTo-Json | Should -Be $expected
        $monitor.LastTime | Should -Be ([datetime] $rows[-1].Time)
    }

    It 'needs no reading option twice' {
        & "$Root/examples/New-CounterLog.ps1" week.csv -Rows 600
        & "$Root/examples/New-CounterLog.ps1" hour.csv -Rows 12 -Start '2026-03-04 02:00' -Seed 2
        $hour = Import-Csv hour.csv
        $hour[-1].'\\GENERATED\LogicalDisk(D:)\Avg. Disk Queue Length' = 30
        $hour | Export-Csv hour.csv
        $monitor = New-SlpgMonitor week.csv -Log *Queue* -ExcludeProperty *Errors

        $incident = Watch-SlpgData hour.csv -Monitor $monitor -WarningVariable said | Select-Object -Last 1

        $incident.TopContributors[0] | Should -BeLike '*Queue Length'
        [Math]::Abs($incident.Expected[0] - 3) | Should -BeLessThan 1
        $said | Should -BeNullOrEmpty
    }

    It 'refuses a model for a monitor, and a log of other counters' {
        Invoke-SparsePca $Wine -Standardize | Export-SlpgModel model.json

        { Watch-SlpgData $next -Monitor model.json } | Should -Throw -ErrorId 'ForeignFile*'
        { Watch-SlpgData $Wine -Monitor web01.json } | Should -Throw -ErrorId 'ColumnNotFound*'
    }
}

Describe 'Export-SlpgReport of a monitor' {
    It 'takes a saved one, and leaves it as it was' {
        Export-SlpgReport web01.html -Monitor trained.json -Data $next

        Get-Content -Raw web01.html | Should -Match 'Timeline[\s\S]*Incident 1[\s\S]*was expected at'
        (Import-SlpgMonitor trained.json).Observations | Should -Be 8640
    }
}
