BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    # Wine has more outliers than normal data would, and each scoring would say so.
    $WarningPreference = 'SilentlyContinue'
    $rows = Import-Csv $Wine
    $model = Invoke-SparsePca $Wine -Standardize -Components 3 -NonZero 4
    $all = Get-SlpgScore $Wine -Model $model
    $outlier = 121
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Get-SlpgScore' {
    It 'scores a row the same alone, with its columns in any order and others among them' {
        $columns = @($model.Variables | Sort-Object -Descending) + @{ Name = 'extra'; Expression = { 7 } }
        $alone = $rows[$outlier] | Select-Object $columns | Get-SlpgScore -Model $model

        foreach ($name in 'PC1', 'TSquared', 'Residual', 'TopContributors') {
            $alone.$name | Should -Be $all[$outlier].$name
        }
    }

    It 'streams: each score comes out before the next row goes in' {
        $events = [System.Collections.Generic.List[string]]::new()
        $rows[0..2] |
            ForEach-Object { $events.Add('in'); $_ } |
            Get-SlpgScore -Model $model |
            ForEach-Object { $events.Add('out') }

        "$events" | Should -Be 'in out in out in out'
        (Get-SlpgScore $Wine -Model $model | Select-Object -First 2).Label | Should -Be 1, 2
    }

    It 'names a missing column that has a loading' {
        $used = ($model | Get-SlpgLoading)[0].Variable
        $without = $rows | Select-Object -ExcludeProperty $used
        { $without | Get-SlpgScore -Model $model } | Should -Throw "*'$used'*" -ErrorId 'ColumnNotFound,*'
    }

    It 'reports a row with a gap, and never drops it' {
        $gappy = Import-Csv $Wine | Select-Object -First 3
        $gappy[0].ash = ''
        $scores = $gappy | Get-SlpgScore -Model $model -WarningVariable said -WarningAction SilentlyContinue

        $scores | Should -HaveCount 3
        $scores[0].IsOutlier | Should -BeNullOrEmpty
        $scores[0].MissingVariables | Should -Be 'ash'
        "$said" | Should -BeLike '1 row could not be scored*'
        ($gappy | Get-SlpgScore -Model $model -Missing Mean)[0].IsOutlier | Should -BeFalse
    }

    It 'reports a row of empty cells in a file, and keeps the row numbers' {
        $lines = Get-Content $Wine
        $empty = ',' * 12
        Set-Content blank.csv $lines[0], $lines[1], $empty, $lines[2], $empty
        $scores = Get-SlpgScore blank.csv -Model $model -WarningAction Ignore

        $scores.Label | Should -Be 1, 2, 3
        $scores[2].PC1 | Should -Be $all[1].PC1
    }

    It 'takes the model from the pipeline, and needs one' {
        ($model | Get-SlpgScore $Wine).Residual | Should -Be $all.Residual
        { Get-SlpgScore $Wine } | Should -Throw '*-Model*'
    }

    It 'keeps the contributors readable in CSV <Name>' -ForEach @(
        @{ Name = 'as they are'; Trip = { $_ } }
        @{ Name = 'after Select-Object'; Trip = { $_ | Select-Object Label, TopContributors } }
        @{ Name = 'after a job'; Trip = { Copy-AsRemote $_ } }
    ) {
        $read = $all[$outlier] | ForEach-Object $Trip | ConvertTo-Csv | ConvertFrom-Csv
        $read.TopContributors | Should -Be ($all[$outlier].TopContributors -join ', ')
    }

    It 'keeps the contributors a list in JSON' {
        $read = $all[$outlier] | ConvertTo-Json | ConvertFrom-Json
        $read.TopContributors | Should -Be $all[$outlier].TopContributors
    }

    It "scores one machine's counters against another's model" {
        function Get-Log([string] $Machine) {
            $rows | ForEach-Object { [ordered]@{ "\\$Machine\A" = $_.ash; "\\$Machine\B" = $_.hue } }
        }
        $counters = Get-Log one | Invoke-SparsePca -Components 1 -Gamma 0

        $own = Get-Log one | Get-SlpgScore -Model $counters
        (Get-Log two | Get-SlpgScore -Model $counters).PC1 | Should -Be $own.PC1
    }

    It 'flags fewer rows at a higher confidence' {
        $strict = @(Get-SlpgScore $Wine -Model $model -Confidence 0.99999 | Where-Object IsOutlier)
        $strict.Count | Should -BeLessThan @($all | Where-Object IsOutlier).Count
        { Get-SlpgScore $Wine -Model $model -Confidence 99 } | Should -Throw '*0.99*'
    }

    It 'gives with -OutliersOnly just what Where-Object would keep' {
        $options = @{ Model = $model; KeepProperty = 'hue' }
        $kept = Get-SlpgScore $Wine @options | Where-Object IsOutlier

        $kept | Should -Not -BeNullOrEmpty
        Get-SlpgScore $Wine @options -OutliersOnly | ConvertTo-Csv | Should -Be ($kept | ConvertTo-Csv)
    }

    It 'warns with -OutliersOnly of a row that it cannot score, and judges it with -Missing Fit' {
        $gappy = $rows[0, $outlier] | Select-Object *
        $gappy[1].proline = ''
        $options = @{ Model = $model; OutliersOnly = $true }

        $gappy | Get-SlpgScore @options -WarningVariable said | Should -BeNullOrEmpty
        "$said" | Should -BeLike '*1 row could not be scored*leave out -OutliersOnly*'
        ($gappy | Get-SlpgScore @options -Missing Fit).MissingVariables | Should -Be 'proline'
    }

    It 'refuses -OutliersOnly with -Rebuild' {
        { Get-SlpgScore $Wine -Model $model -OutliersOnly -Rebuild } | Should -Throw '*-OutliersOnly*'
    }

    It 'refuses a model that knows no means' {
        $fromMatrix = Import-CovarianceMatrix "$Samples/covariance-v1.csv" | Invoke-SparsePca
        { Get-SlpgScore $Wine -Model $fromMatrix } | Should -Throw -ErrorId 'MeansUnknown,*'
    }
}
