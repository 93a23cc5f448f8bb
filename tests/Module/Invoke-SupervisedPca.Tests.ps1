BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $cultivars = "$Root/examples/data/wine-cultivars.csv"
    $model = Invoke-SupervisedPca $cultivars -Response cultivar -Standardize -VariableCount 5
    $used = ($model | Get-SlpgLoading).Variable | Sort-Object -Unique
    $expected = Get-SlpgScore $cultivars -Model $model
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Invoke-SupervisedPca' {
    It 'leads with the held-out error beside that of guessing' {
        ($model | Out-String).Trim() | Should -Match '^Supervised PCA: held-out error [\d.]+% \(guessing: 66.7%\)'
        $model.CrossValidatedError | Should -BeLessThan 0.08
        $used | Should -HaveCount 5
    }

    It 'predicts the likeliest class' {
        $scores = Get-SlpgScore $cultivars -Model $model -KeepProperty cultivar
        ($scores | Where-Object { $_.Predicted -eq $_.cultivar }).Count | Should -BeGreaterThan 170

        $chances = $model.Classes | ForEach-Object { $scores[0]."Probability_$_" } | Measure-Object -Sum -Maximum
        [Math]::Abs($chances.Sum - 1) | Should -BeLessThan 1e-12
        $scores[0].Probability | Should -Be $chances.Maximum
    }

    It 'gives coefficients that make its predictions from the raw row' {
        $fit = Invoke-SupervisedPca $Wine -Response alcohol -Standardize -VariableCount 4
        $row = (Import-Csv $Wine)[7]
        $terms = foreach ($each in $fit | Get-SlpgLoading -Coefficient) {
            $each.Coefficient * ($each.Variable -eq '(Intercept)' ? 1 : [double] $row.($each.Variable))
        }
        $predicted = ($row | Get-SlpgScore -Model $fit).Predicted
        [Math]::Abs(($terms | Measure-Object -Sum).Sum - $predicted) | Should -BeLessThan 1e-9
    }

    It 'predicts several numbers, in their own units after -Log' {
        $fit = Invoke-SupervisedPca $Wine -Response alcohol, proline -Log proline -Standardize -VariableCount 6
        $scores = Get-SlpgScore $Wine -Model $fit
        ($scores.Predicted_alcohol | Measure-Object -Average).Average | Should -BeGreaterThan 12.99
        ($scores.Predicted_proline | Measure-Object -Average).Average | Should -BeGreaterThan 650
    }

    It 'takes numbers as classes with -Category' {
        $rows = Import-Csv $Wine | Select-Object *, @{ Name = 'strong'; Expression = { [int] ($_.alcohol -gt '13') } }
        $options = @{ Response = 'strong'; ExcludeProperty = 'alcohol'; VariableCount = 3 }
        Get-Warning { $rows | Invoke-SupervisedPca @options } | Should -BeLike '*-Category*'
        ($rows | Invoke-SupervisedPca @options -Category strong).Classes | Should -Be '0', '1'
    }

    It 'leaves out rows with no outcome, and classes too rare to check' {
        $rows = Import-Csv $cultivars
        $rows[0].cultivar = ''
        $rows[1].cultivar = 'unheard of'
        $fit = $rows | Invoke-SupervisedPca -Response cultivar -VariableCount 3 -WarningVariable warnings 3>$null

        $fit.Observations | Should -Be 176
        $fit.LeftOut.Name | Should -Be 'row 1 of the input', 'row 2 of the input'
        "$warnings" | Should -BeLike "*no value for 'cultivar'*'unheard of'*"
    }

    It 'runs SLPG with -Gamma, and resamples with -Bootstrap' {
        $fit = Invoke-SupervisedPca $cultivars -Response cultivar -Standardize -Gamma 0.1 -Bootstrap 5
        $fit.VariablesUsed | Should -BeLessThan 13
        $fit.CrossValidatedError | Should -BeLessThan 0.08
        ($fit | Get-SlpgLoading).SelectionFrequency | Should -Contain 1
    }

    It 'predicts alike after <_>' -ForEach 'saving', 'remoting' {
        $model | Export-SlpgModel saved.json
        $copy = $_ -eq 'saving' ? 'saved.json' : (Copy-AsRemote $model)
        (Get-SlpgScore $cultivars -Model $copy).Probability | Should -Be $expected.Probability
        (Import-SlpgModel saved.json | Out-String) | Should -Be ($model | Out-String)
    }

    It 'opens the stored sample' {
        $scores = Get-SlpgScore $cultivars -Model "$Samples/supervised-model-v2.json" -KeepProperty cultivar
        ($scores | Where-Object { $_.Predicted -eq $_.cultivar }).Count | Should -BeGreaterThan 170
    }

    It 'reports <Shows>' -ForEach @(
        @{ Response = 'cultivar'; Shows = 'Held-out' }
        @{ Response = 'alcohol'; Shows = 'Actual' }
    ) {
        Invoke-SupervisedPca $cultivars -Response $Response -Standardize | Export-SlpgReport report.html
        Get-Content -Raw report.html | Should -BeLike "*$Shows*"
    }

    It 'says what is wrong with <Options.Keys>' -ForEach @(
        @{ Options = @{ Response = 'cultivr' }; Message = "*'cultivr' matches no column*" }
        @{ Options = @{ Response = 'cultivar', 'hue' }; Message = '*only if all hold numbers*' }
        @{ Options = @{ Response = 'hue'; Folds = 2 }; Message = '*Give 3 to 20*' }
    ) {
        { Invoke-SupervisedPca $cultivars @Options } | Should -Throw $Message
    }
}

Describe 'Scoring from the chosen variables alone' {
    It 'gives scores and predictions, and says once what it cannot give' {
        $scores = Import-Csv $cultivars | Select-Object $used |
            Get-SlpgScore -Model $model -WarningVariable warnings 3>$null

        Get-Distance $scores.PC1 $expected.PC1 | Should -BeLessThan 1e-12
        $scores.Predicted | Should -Be $expected.Predicted
        $scores[0].Residual | Should -BeNullOrEmpty
        $warnings | Should -HaveCount 1
    }

    It 'is not put off by a gap in a variable that it does not use' {
        $row = (Import-Csv $cultivars)[0]
        $row.(@($model.Variables | Where-Object { $_ -notin $used })[0]) = ''
        ($row | Get-SlpgScore -Model $model 3>$null).Probability | Should -Be $expected[0].Probability
    }

    It 'still refuses a table without a variable that it uses' {
        $rows = Import-Csv $cultivars | Select-Object * -ExcludeProperty $used[0]
        { $rows | Get-SlpgScore -Model $model } | Should -Throw "*$($used[0])*"
    }
}
