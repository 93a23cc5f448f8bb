# Set-SlpgMonitor, and the commands that show what it changes.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $WarningPreference = 'SilentlyContinue'
    $fleet = & "$Root/examples/New-FleetLog.ps1" -Hosts 6 -Days 9
    $fleet | Export-Csv fleet.csv
    $fleet[0..(6 * 96 * 7 - 1)] | New-SlpgMonitor -GroupBy Host | Export-SlpgMonitor trained.json
    $settings = @{
        Name          = 'shop'
        Ignore        = 'req*'
        OnlyUp        = 'cpu'
        OnlyDown      = 'disk'
        MinimumChange = @{ cpu = 2.5 }
        Ceiling       = @{ disk = 70 }
        Maintenance   = '2027-01-02 22:00', [datetime] '2027-01-03 01:00'
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Set-SlpgMonitor' {
    BeforeEach { Copy-Item trained.json shop.json }

    It 'stores and prints each setting, as New-SlpgMonitor does, also through CLIXML' {
        $null = Set-SlpgMonitor shop.json @settings
        New-SlpgMonitor fleet.csv -GroupBy Host @settings | Export-Clixml shop.xml

        foreach ($monitor in (Import-SlpgMonitor shop.json), (Import-Clixml shop.xml | Set-SlpgMonitor)) {
            $monitor | Out-String -Width 200 | Should -BeLike (
                '*Name *: shop*Ignore requests*OnlyUp cpu*OnlyDown disk*MinimumChange cpu = 2.5*Ceiling disk = 70*' +
                'Maintenance 2027-01-02 22:00 to 2027-01-03 01:00*'
            )
        }
    }

    It 'adds amounts and windows, replaces lists, and removes with $null or an empty one' {
        $monitor = Import-SlpgMonitor shop.json | Set-SlpgMonitor @settings

        $null = Set-SlpgMonitor $monitor -Ceiling @{ cpu = 99 } -MinimumChange @{ cpu = $null } -Ignore cpu
        ($monitor.Ceiling.Keys | Sort-Object) + $monitor.Ignore | Should -Be cpu, disk, cpu
        $monitor.MinimumChange.Count, $monitor.Maintenance.Count | Should -Be 0, 2
        $null = Set-SlpgMonitor $monitor -Ceiling @{} -Ignore @() -Maintenance @()
        $monitor.Ceiling.Count, $monitor.Ignore.Count, $monitor.Maintenance.Count | Should -Be 0, 0, 0
    }

    It 'changes nothing under -WhatIf, or if one setting is refused' {
        $monitor = Import-SlpgMonitor shop.json
        $before = $monitor.State

        (Set-SlpgMonitor $monitor -IncidentsPerWeek 1 -WhatIf).IncidentsPerWeek | Should -Be 1
        { Set-SlpgMonitor $monitor -IncidentsPerWeek 1 -Ignore typo } | Should -Throw -ErrorId 'ColumnNotFound*'
        { Set-SlpgMonitor shop.json -Ceiling @{ disk = '0,5' } } | Should -Throw
        { Set-SlpgMonitor shop.json -Maintenance '03/04/2027', '05/04/2027' } | Should -Throw '*2026-03-04 22:00*'

        $monitor.State, (Import-SlpgMonitor shop.json).State | Should -Be $before, $before
    }

    It 'takes in a new counter on every member' {
        $fleet | Select-Object *, @{ Name = 'threads'; Expression = { $_.Time -like '*10T20*' ? 90 : 7 } } |
            Export-Csv wider.csv

        (Set-SlpgMonitor shop.json -AddCounter threads).Variables | Should -Be requests, cpu, disk, threads
        $last = (Watch-SlpgData wider.csv -Monitor shop.json)[-1]

        $last.TopContributors, $last.Group.Count | Should -Be threads, 6
    }

    It 'prints no Base64 in a full list' {
        $monitor = Import-SlpgMonitor shop.json

        ($monitor | Format-List * | Out-String).Length | Should -BeLessThan 2000
        [Convert]::FromBase64String("$($monitor.State)").Length | Should -BeGreaterThan 100000
    }
}

Describe 'Get-SlpgIncident' {
    BeforeAll {
        $null = Set-SlpgMonitor (Copy-Item trained.json watched.json -PassThru) -Ceiling @{ disk = 75 }
        $reports = Watch-SlpgData fleet.csv -Monitor watched.json
    }

    It 'lists each incident as it last stood, with its members and the name of the monitor' {
        $incidents = Get-SlpgIncident watched.json

        $incidents | ForEach-Object { "$($_.Monitor) $($_.Status) $($_.Group)" } | Should -Be @(
            'watched Open web02'
            'watched Recovered web01 web02 web04 web05 web06'
            'watched Recovered web03'
            'watched Recovered web05'
        )
        $incidents[-1] | ConvertTo-Json | Should -Be ($reports[-1] | ConvertTo-Json)
        (Get-SlpgIncident watched.json -Open).Due.Date | Should -Be ([datetime] '2026-03-17') -Because '45 + 2 × 15'
        Get-SlpgIncident watched.json -Unaccepted | Should -BeNullOrEmpty
    }

    It 'shows an incident in two lines' {
        ($reports[1] | Out-String).Trim() -split '\n' | Should -HaveCount 2
    }

    It 'puts the open one first in the report, and counts only its period' {
        $fleet | Where-Object Time -GE '2026-03-10T14' | Export-Csv afternoon.csv
        Export-SlpgReport fleet.html -Monitor watched.json -Data afternoon.csv

        Get-Content -Raw fleet.html |
            Should -Match '(?s)1 incident open.*raised <b>1 incident<.*will reach 75.*no rows from.*Timeline'
    }
}

Describe 'Test-SlpgMonitor' {
    It 'gives for each budget what a monitor would have raised' {
        $month = "$Root/examples/data/server-month.csv.gz"
        $next = "$Root/examples/data/server-next.csv.gz"

        $rows = Test-SlpgMonitor $next, $month -IncidentsPerWeek 1, 10 -TrainingDays 30 -Ignore m1

        $rows.IncidentsPerWeek | Should -Be 1, 10
        foreach ($row in $rows) {
            $monitor = New-SlpgMonitor $month -IncidentsPerWeek $row.IncidentsPerWeek -Ignore m1
            $opened = Watch-SlpgData $next -Monitor $monitor | Where-Object Event -EQ Opened
            $row.Raised.Start | Should -Be $opened.Start
            $row.PerWeek | Should -Be ($row.Incidents * 7 / 15)
        }
        { Test-SlpgMonitor $next -TrainingDays 20 } | Should -Throw '*leaves none to watch*'
    }
}
