# Release 0.2.0 wrote these samples. They must open whole in every later one, so they are never regenerated.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $released = "$Samples/0.2.0"
    $rows = Import-Csv $Wine | Select-Object -First 40 alcohol, ash, magnesium, hue, proline

    # An object from CLIXML, or else a copy of the file, since watching changes a monitor's.
    function Get-Sample([string] $Name) {
        $Name -like '*.clixml' ? (Import-Clixml "$released/$Name") : (Copy-Item "$released/$Name" . -PassThru).FullName
    }

    function Assert-Score([object[]] $Scores, [string] $Recorded) {
        $expected = Import-Csv "$released/$Recorded"
        foreach ($name in $expected[0].PSObject.Properties.Name) {
            Get-Distance $Scores[0..4].$name ([double[]] $expected.$name) | Should -BeLessThan 1e-9 -Because $name
        }
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Files of release 0.2.0' {
    It 'score as they did: <_>' -ForEach 'model.json', 'model.clixml' {
        Assert-Score ($rows | Get-SlpgScore -Model (Get-Sample $_) -WarningAction Ignore) model-scores.csv
    }

    It 'score answers in words as they did' {
        $survey = "$Root/examples/data/made-up-survey.csv"
        $scores = Get-SlpgScore $survey -Model (Get-Sample survey-model.json) -WarningAction Ignore
        Assert-Score $scores survey-model-scores.csv
    }

    It 'keep every property of a model when it is saved again' {
        Import-SlpgModel (Get-Sample model.json) | Export-SlpgModel again.json
        $before = Get-Content -Raw model.json | ConvertFrom-Json
        $after = Get-Content -Raw again.json | ConvertFrom-Json
        foreach ($name in $before.PSObject.Properties.Name -ne 'FormatVersion') {
            ConvertTo-Json $after.$name | Should -Be (ConvertTo-Json $before.$name) -Because $name
        }
    }

    It 'keep all of <Name>' -ForEach @(
        @{ Name = 'covariance.json'; Count = 40 }
        @{ Name = 'covariance.clixml'; Count = 40 }
        @{ Name = 'wide-covariance.json'; Count = 4 }
        @{ Name = 'wide-covariance.clixml'; Count = 4 }
    ) {
        $sample = Get-Sample $Name
        $read = $sample -is [string] ? (Import-CovarianceMatrix $sample) : ($sample | Merge-CovarianceMatrix)
        $expected = $rows | Select-Object -First $Count | New-CovarianceMatrix -Log proline -Standardize

        Get-Distance $read.Values $expected.Values | Should -BeLessThan 1e-12
        $read.Observations | Should -Be $Count
        $read.Preparation.Kind | Should -Contain Log
    }

    It 'give the matrix of <_>' -ForEach 'covariance.csv', 'data-set.clixml' {
        $sample = Get-Sample $_
        $isFile = $sample -is [string]
        $read = $isFile ? (Import-CovarianceMatrix $sample) : ($sample | New-CovarianceMatrix -Standardize)
        $expected = $rows | New-CovarianceMatrix -Log proline -Standardize
        Get-Distance $read.Values $expected.Values | Should -BeLessThan 1e-12
    }

    It 'give the model of a sparsity level' {
        (Get-Sample sparsity-level.clixml | Get-SlpgLoading).Variable | Sort-Object -Unique | Should -HaveCount 3
    }

    It 'give the same trace as <_>' -ForEach 'trace.json', 'trace.csv' {
        Get-Sample model.clixml | Export-SlpgTrace $_
        Get-Content $_ | Should -Be (Get-Content "$released/$_")
    }

    # The log has a short fault in m7 and a long one in m2, in the middle of which the monitor was saved.
    It 'go on from the middle of an incident: <_>' -ForEach 'monitor.json', 'monitor.clixml' {
        $sample = Get-Sample $_
        ($sample -is [string] ? (Import-SlpgMonitor $sample) : $sample) | Export-SlpgMonitor resumed.json
        (Import-SlpgMonitor resumed.json).HasOpenIncident | Should -BeTrue

        $incidents = @(Watch-SlpgData "$released/monitor-log.csv" -Monitor resumed.json)

        $incidents[0].Id | Should -Be 2
        $incidents[0].Start | Should -Be ([datetime] '2024-01-09 16:40')
        $incidents[0].IsOpen | Should -BeFalse
        $incidents[0].TopContributors[0] | Should -Be m2
        (Get-SlpgIncident resumed.json)[0..1].Id | Should -Be 1, 2
    }
}

Describe 'A monitor of version 2' {
    It 'keeps its settings and members, and goes on with its incident' {
        $monitor = Import-SlpgMonitor "$Samples/monitor-v2.json"
        $rows = & "$Root/examples/New-FleetLog.ps1" -Hosts 3 -Days 6

        $first = @($rows | Watch-SlpgData -Monitor $monitor -WarningAction Ignore)[0]

        $monitor.Name, $monitor.Members.Count, $monitor.Ceiling.disk, $monitor.OnlyUp | Should -Be shop, 3, 100, cpu
        $first.Event | Should -Be Closed
        $first.Start, $first.End | Should -Be ([datetime[]] ('2026-03-07 10:00', '2026-03-07 11:45'))
    }
}
