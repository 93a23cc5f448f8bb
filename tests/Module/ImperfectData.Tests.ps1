BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $fit = @{ Standardize = $true; Components = 3; WarningAction = 'Ignore' }

    # Made-up damage: a gap in every row, and apart from that, one wild row.
    $gappy = Import-Csv $Wine
    $names = $gappy[0].PSObject.Properties.Name
    for ($k = 0; $k -lt $gappy.Count; $k++) {
        $gappy[$k].($names[$k % $names.Count]) = ''
    }
    $gappy | Export-Csv gappy.csv
    $wild = Import-Csv $Wine
    foreach ($name in $names) {
        $wild[9].$name = 100 * $wild[9].$name
    }
    $wild | Export-Csv wild.csv
}
AfterAll { Set-Location $PSScriptRoot }

Describe '-Missing Fit' {
    It 'is remembered by a model of <_>, also in JSON and CLIXML' -ForEach 'Invoke-SparsePca', 'Invoke-L21Pca' {
        $model = & $_ gappy.csv @fit -Missing Fit -Bootstrap 3
        $model | Export-SlpgModel model.json
        $expected = Get-SlpgScore gappy.csv -Model $model -WarningAction Ignore

        $model.Observations | Should -Be 178
        $expected.IsOutlier | Should -Not -Contain $null
        $expected[0].ResidualLimit | Should -Not -Be $expected[1].ResidualLimit
        foreach ($copy in 'model.json', (Copy-AsRemote $model)) {
            $scores = Get-SlpgScore gappy.csv -Model $copy -WarningAction Ignore
            $scores.ResidualLimit | Should -Be $expected.ResidualLimit
        }
        (Get-SlpgScore gappy.csv -Model $model -Missing DropRow -WarningAction Ignore)[0].PC1 | Should -BeNullOrEmpty
    }

    It 'gives the same model by way of a data set or a covariance' {
        $expected = (Invoke-SparsePca gappy.csv @fit -Missing Fit).ExplainedVariance
        $data = Copy-AsRemote (Import-SlpgData gappy.csv -Missing Fit)
        $covariance = New-CovarianceMatrix gappy.csv -Missing Fit -Standardize

        ($data | Invoke-SparsePca @fit).ExplainedVariance | Should -Be $expected
        ($covariance | Invoke-SparsePca @fit).ExplainedVariance | Should -Be $expected
    }

    It 'says where it cannot apply' {
        { New-CovarianceMatrix $Wine | Invoke-SparsePca -Missing Fit } | Should -Throw '*New-CovarianceMatrix -Missing*'
        { New-SlpgMonitor $Wine -Missing Fit } | Should -Throw '*does not apply to a monitor*'
    }
}

Describe '-Robust' {
    It 'is advised by a plain fit, and lists the row in <_>' -ForEach 'Invoke-SparsePca', 'Invoke-L21Pca' {
        (& $_ wild.csv @fit).Warnings -like '*number 10 *-Robust*' | Should -Not -BeNullOrEmpty
        $model = Copy-AsRemote (& $_ wild.csv @fit -Robust -Bootstrap 3)

        @($model.LeftOut.Name) -like 'line 11 *' | Should -Not -BeNullOrEmpty
        (Get-SlpgScore wild.csv -Model $model -WarningAction Ignore)[9].IsOutlier | Should -BeTrue
    }

    It 'keeps the row out of the folds' {
        $clean = Find-SlpgSparsity $Wine @fit -NonZero 4
        $robust = Find-SlpgSparsity wild.csv @fit -NonZero 4 -Robust

        $robust.CrossValidatedVariance / $clean.CrossValidatedVariance | Should -BeGreaterThan 0.95
        $robust.CrossValidatedVariance / $clean.CrossValidatedVariance | Should -BeLessThan 1.1
    }

    It 'needs rows' {
        { New-CovarianceMatrix $Wine | Invoke-SparsePca -Robust } | Should -Throw '*New-CovarianceMatrix -Robust*'
    }
}

Describe 'Get-SlpgScore -Rebuild' {
    It 'gives the rows back from all the components, with -Log undone' {
        $model = Invoke-SparsePca $Wine -Standardize -Components 13 -Gamma 0 -Log proline
        $rebuilt = (Get-SlpgScore $Wine -Model $model -Rebuild)[0]
        $original = (Import-SlpgData $Wine).Values[0]

        $rebuilt.PSObject.Properties.Name | Should -Be (@('Label') + $names)
        Get-Distance @($names | ForEach-Object { $rebuilt.$_ }) $original | Should -BeLessThan 1e-6
    }

    It 'fills gaps with any model, and keeps the input beside them' {
        $model = Invoke-SparsePca $Wine @fit
        $rebuilt = (Get-SlpgScore gappy.csv -Model $model -Rebuild -KeepProperty alcohol)[0]

        $rebuilt.alcohol | Should -BeGreaterThan 13.2
        $rebuilt.Inputalcohol | Should -BeNullOrEmpty
        { Get-SlpgScore $Wine -Model $model -Rebuild -Confidence 0.9 } | Should -Throw '*no verdicts*'
    }

    It 'keeps a variable named Label apart from the label' {
        $rows = 1..9 | ForEach-Object { [pscustomobject]@{ Label = $_; Square = $_ * $_ } }
        $model = $rows | Invoke-SparsePca -Components 2 -Gamma 0 -WarningAction Ignore

        [Math]::Round(($rows | Get-SlpgScore -Model $model -Rebuild)[2].InputLabel, 6) | Should -Be 3
    }
}
