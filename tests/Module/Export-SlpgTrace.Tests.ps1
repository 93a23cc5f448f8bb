BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $model = Invoke-SparsePca $Wine -Standardize -Components 3 -Gamma 0.1
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Export-SlpgTrace' {
    It 'starts a CSV file with the columns of the first release, and writes invariant numbers' {
        Use-Culture de-DE { $model | Export-SlpgTrace trace.csv }

        $released = (Get-Content "$Samples/trace-v1.csv")[0] -split ','
        (Get-Content trace.csv)[0] -split ',' | Select-Object -First $released.Count | Should -Be $released
        [double[]](Import-Csv trace.csv).Objective | Should -Be $model.Trace.Objective
    }

    It 'does the same in JSON' {
        Use-Culture de-DE { $model | Export-SlpgTrace trace.json }
        $written = Get-Content -Raw trace.json | ConvertFrom-Json
        $sample = Get-Content -Raw "$Samples/trace-v1.json" | ConvertFrom-Json

        $released = $sample.Trace[0].PSObject.Properties.Name
        $written.Trace[0].PSObject.Properties.Name | Select-Object -First $released.Count | Should -Be $released
        $written.Trace.Stationarity | Should -Be $model.Trace.Stationarity
    }

    It 'ends each row with its phase, as the samples of version 2 do' {
        $counted = Invoke-SparsePca $Wine -Standardize -Components 3 -NonZero 4
        $counted | Export-SlpgTrace trace.csv
        $counted | Export-SlpgTrace trace.json
        $written = Get-Content -Raw trace.json | ConvertFrom-Json
        $sample = Get-Content -Raw "$Samples/trace-v2.json" | ConvertFrom-Json

        (Get-Content trace.csv)[0] | Should -Be (Get-Content "$Samples/trace-v2.csv")[0]
        (Import-Csv trace.csv).Phase | Should -Be $counted.Trace.Phase
        $written.FormatVersion | Should -Be $sample.FormatVersion
        $written.Trace[0].PSObject.Properties.Name | Should -Be $sample.Trace[0].PSObject.Properties.Name
    }

    It 'gives one phase to the rows of <_>, which was saved without any' -ForEach 'model-v1.json', 'model-v1.clixml' {
        $saved = $_ -like '*.json' ? (Import-SlpgModel "$Samples/$_") : (Import-Clixml "$Samples/$_")
        $saved | Export-SlpgTrace trace.csv

        (Import-Csv trace.csv).Phase | Select-Object -Unique | Should -Be 'Solve'
    }

    It 'names the phases of a default fit in its chart' {
        $default = Invoke-SparsePca $Wine -Standardize
        $default | Export-SlpgTrace trace.svg

        $texts = ([xml](Get-Content -Raw trace.svg)).GetElementsByTagName('text').InnerText
        @($default.Trace.Phase) + 'Objective' | Should -BeIn $texts
    }

    It 'names several runs in a table and in a chart' {
        $results = Compare-SlpgSolver $Wine -Standardize -Gamma 0.1
        $results | Export-SlpgTrace many.csv -Name '=first'
        Use-Culture de-DE { $results | Export-SlpgTrace many.svg }

        (Import-Csv many.csv).Run | Select-Object -Unique | Should -Be "'=first", 'ManPgAda', 'AManPg'
        $texts = ([xml](Get-Content -Raw many.svg)).GetElementsByTagName('text').InnerText
        'Slpg', 'AManPg', 'Tangential feasibility' | Should -BeIn $texts
    }

    It 'needs an extension that it knows' {
        { $model | Export-SlpgTrace trace.png } | Should -Throw '*.csv or .json or .svg*'
    }
}
