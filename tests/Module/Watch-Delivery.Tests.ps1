# What Watch-SlpgData promises when something fails: the delivery, the run, the log or the monitor's own file.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $WarningPreference = 'SilentlyContinue'
    $start = [datetime] '2026-03-02'
    $random = [Random]::new(1)

    # A row each half hour. Queue has faults at rows 730 and 760.
    $rows = foreach ($row in 0..799) {
        $fault = $row -in 730, 731, 760 ? 40 : 0
        [pscustomobject]@{
            Time  = $start.AddMinutes(30 * $row).ToString('s')
            cpu   = [Math]::Round(30 + $random.NextDouble(), 3)
            queue = [Math]::Round(5 + $random.NextDouble() + $fault, 3)
        }
    }
    $new = $rows[720..799]
    $new | Export-Csv new.csv
    $rows[0..719] | New-SlpgMonitor | Export-SlpgMonitor trained.json
    $all = 'Opened 1', 'Closed 1', 'Opened 2', 'Closed 2'

    filter Get-Label { "$($_.Event) $($_.Id)" }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Watch-SlpgData' {
    BeforeEach {
        Remove-Item web01.json* -Force
        Copy-Item trained.json web01.json
    }

    It 'offers a report again after -OnIncident <Name>, though its rows are gone' -ForEach @(
        @{ Name = 'throws'; Failure = { throw 'No mail today' } }
        @{ Name = 'meets an error'; Failure = { Export-Csv absent/folder/x.csv -InputObject 1 } }
        @{ Name = 'writes an error'; Failure = { Write-Error 'No mail today' } }
        @{ Name = 'runs a program that fails'; Failure = { $null = dotnet no-such-command 2>&1 } }
    ) {
        $taken = [Collections.Generic.List[string]]::new()
        $failing = {
            if ($_.Id -eq 2) { & $Failure }
            $taken.Add(($_ | Get-Label))
        }

        { $new | Watch-SlpgData -Monitor web01.json -OnIncident $failing } | Should -Throw -ErrorId 'DeliveryFailed*'
        $later = $new[41..79] | Watch-SlpgData -Monitor web01.json -OnIncident { $_ | Get-Label }

        @($taken) + $later | Should -Be $all
        Watch-SlpgData new.csv -Monitor web01.json | Should -BeNullOrEmpty
    }

    It 'does not run -OnIncident under -WhatIf' {
        Watch-SlpgData new.csv -Monitor web01.json -OnIncident { throw } -WhatIf | Get-Label | Should -Be $all
    }

    It 'loses nothing when <Name>' -ForEach @(
        @{ Name = 'a later file is unreadable'; Run = { Watch-SlpgData new.csv, $Wine -Monitor $monitor } }
        @{ Name = 'the command before it fails'; Run = { & { $new; throw } | Watch-SlpgData -Monitor $monitor } }
        @{ Name = 'a later row is no row'; Run = { $new + 7 | Watch-SlpgData -Monitor $monitor } }
    ) {
        foreach ($monitor in 'web01.json', (Import-SlpgMonitor trained.json)) {
            { $null = & $Run } | Should -Throw

            Watch-SlpgData new.csv -Monitor $monitor | Get-Label | Should -Be $all
        }
    }

    It 'gets past a gap under -WarningAction Stop, and keeps the reports' {
        $rows[725..790] | Export-Csv gap.csv

        { $null = Watch-SlpgData gap.csv -Monitor web01.json -WarningAction Stop 3>$null } | Should -Throw '*no rows*'

        Watch-SlpgData new.csv -Monitor web01.json -WarningAction Stop | Get-Label | Should -Be $all
    }

    It 'reads rotated logs in the order of their times, named or piped' {
        $new[0..19] | Export-Csv log.csv.2
        $new[20..49] | ConvertTo-Csv | Select-Object -Skip 1 | Set-Content log.csv.1
        $new[50..79] | Export-Csv log.csv

        Get-ChildItem log.csv* | Watch-SlpgData -Monitor web01.json -PerRow -WhatIf | Should -HaveCount 80
        Watch-SlpgData log.csv* -Monitor web01.json -WarningVariable said | Get-Label | Should -Be $all
        $said | Should -BeNullOrEmpty
    }

    It 'tells of a damaged line once' {
        $lines = Get-Content new.csv
        $lines[3] = $lines[3].Substring(0, 25)
        Set-Content torn.csv $lines[0..40]
        $null = Watch-SlpgData torn.csv -Monitor web01.json -WarningVariable first
        Set-Content torn.csv $lines
        $null = Watch-SlpgData torn.csv -Monitor web01.json -WarningVariable second

        $first | Should -BeLike "*line 4 of 'torn.csv'*"
        $second | Should -BeNullOrEmpty
    }

    It 'leaves out the counters that -ExcludeProperty or -Property does' {
        Watch-SlpgData new.csv -Monitor web01.json -Property cpu -WhatIf | Should -BeNullOrEmpty
        Watch-SlpgData new.csv -Monitor web01.json -ExcludeProperty q*, typo -WarningVariable said |
            Should -BeNullOrEmpty

        $said | Should -BeLike "-ExcludeProperty 'typo' matches no column*"
    }

    It 'takes turns on an object that runspaces share' {
        $monitor = Import-SlpgMonitor web01.json
        $path = Convert-Path new.csv
        $reports = 1..4 | ForEach-Object -Parallel {
            Import-Module $using:Manifest
            Watch-SlpgData $using:path -Monitor $using:monitor -WarningAction Ignore
        }
        $null = Watch-SlpgData new.csv -Monitor web01.json

        $reports | Get-Label | Should -Be $all
        $monitor.Observations, $monitor.Limit | Should -Be 800, (Import-SlpgMonitor web01.json).Limit
    }

    It 'goes back to the last good copy of a file that is <Name>' -ForEach @(
        @{ Name = 'cut short'; Damage = { param($Text) $Text.Substring(0, 5000) } }
        @{ Name = 'empty'; Damage = { '' } }
        @{ Name = 'full of zeros'; Damage = { "`0" * 4096 } }
    ) {
        $null = Watch-SlpgData new.csv -Monitor web01.json
        Set-Content web01.json (& $Damage (Get-Content -Raw web01.json)) -NoNewline

        { Import-SlpgMonitor web01.json } | Should -Throw '*web01.json.previous*'
        Watch-SlpgData new.csv -Monitor web01.json -WarningVariable said | Get-Label | Should -Be $all
        $said | Should -BeLike '*went back to its last good copy*'
        (Import-SlpgMonitor web01.json.previous).Observations | Should -Be 720
    }

    It 'keeps the owner of a file that root saves' -Skip:(-not ($IsLinux -and [Environment]::IsPrivilegedProcess)) {
        chown 1234:5678 web01.json
        $null = Watch-SlpgData new.csv -Monitor web01.json

        stat --format %u:%g web01.json web01.json.previous | Should -Be '1234:5678', '1234:5678'
    }

    It 'keeps offsets, and scores alike what ConvertFrom-Json has made local' {
        $zoned = $rows | Select-Object @{ Name = 'Time'; Expression = { "$($_.Time)+05:30" } }, cpu, queue
        $monitor = $zoned[0..719] | New-SlpgMonitor -TimeZone Asia/Kolkata
        $converted = $zoned | ConvertTo-Json | ConvertFrom-Json

        $expected = ($zoned | Watch-SlpgData -Monitor $monitor -PerRow -WhatIf).Score
        ($converted | Watch-SlpgData -Monitor $monitor -PerRow -WhatIf).Score | Should -Be $expected
        $first = @($zoned | Watch-SlpgData -Monitor $monitor)[0]
        $first.Start, $first.Offset | Should -Be $start.AddMinutes(30 * 730), '+05:30'
        $monitor.TimeZone | Should -Be Asia/Kolkata
        { $zoned | New-SlpgMonitor -TimeZone Atlantis } | Should -Throw -ErrorId 'UnknownTimeZone*'
    }
}
