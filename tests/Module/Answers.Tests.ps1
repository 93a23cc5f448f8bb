BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $survey = "$Root/examples/data/made-up-survey.csv"
    $agreement = 'Strongly disagree', 'Disagree', 'Neutral', 'Agree', 'Strongly agree'
    $answers = @{ AnswerScale = $agreement, @{ No = 0; Yes = 1 }; Category = 'team', 'workplace' }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Answers in words' {
    It 'give <_> the same model by path, by pipe and from a data set' -ForEach 'Invoke-SparsePca', 'Invoke-L21Pca' {
        $byPath = & $_ $survey @answers -Standardize -Gamma 0.02
        $piped = Import-Csv $survey | & $_ @answers -Standardize -Gamma 0.02
        $fromDataSet = Import-SlpgData $survey @answers | & $_ -Standardize -Gamma 0.02

        $byPath.Variables | Should -HaveCount 16
        Get-Distance $piped.Loadings $byPath.Loadings | Should -BeLessThan 1e-9
        Get-Distance $fromDataSet.Loadings $byPath.Loadings | Should -BeLessThan 1e-9
    }

    It 'are scored by a saved model without any option, and keep their text' {
        $model = Invoke-SparsePca $survey @answers -NonZero 5 -WarningAction Ignore
        $model | Export-SlpgModel survey.json
        $byPath = Get-SlpgScore $survey -Model survey.json -KeepProperty team, tools_work
        $piped = Import-Csv $survey | Get-SlpgScore -Model (Copy-AsRemote $model)

        $piped.Residual | Should -Be $byPath.Residual
        $byPath.tools_work | Should -Be (Import-Csv $survey).tools_work
        $byPath.team | Should -Be (Import-Csv $survey).team
    }

    It 'are scaled on a path as in a plain fit' {
        $level = Find-SlpgSparsity $survey @answers -Standardize -NonZero 5 -Folds 2
        $level.Model.Scale | Should -Be (New-CovarianceMatrix $survey @answers -Standardize).Scale
    }

    It 'may be Booleans, and categories may be numbers' {
        $rows = @{ ok = $true; gears = 4 }, @{ ok = $false; gears = 5 }
        $data = $rows | Import-SlpgData -AnswerScale $false, $true -Category gears

        $data.Variables | Should -Be 'ok', 'gears=4', 'gears=5'
        $data.Values[0] | Should -Be 2, 1, 0
    }

    It 'match numeric codes whether or not they are written with decimals' {
        $rows = '1', '1.0', '2,00', '2', '1.000', '1.10' | ForEach-Object { @{ code = $_ } }
        $data = $rows | Import-SlpgData -Category code

        $data.Variables | Should -Be 'code=1', 'code=1.000', 'code=1.10', 'code=2'
        $data.Values[1] | Should -Be 1, 0, 0, 0
    }

    It 'match an accent however it is stored' {
        $rows = "caf`u{E9}", "cafe`u{301}", 'bar' | ForEach-Object { @{ place = $_ } }
        ($rows | Import-SlpgData -Category place).Variables | Should -HaveCount 2
    }

    It 'count a category that a fold has not seen as unexplained' {
        $rows = Import-Csv $survey
        0..19 | ForEach-Object { $rows[11 * $_].team = "Team $_" }
        $level = $rows | Find-SlpgSparsity @answers -Standardize -NonZero 5 -WarningAction Ignore

        $level.CrossValidatedVariance | Should -BeLessThan (1.1 * $level.Model.ExplainedVariance)
        $level.CrossValidatedVariance | Should -BeGreaterThan (0.8 * $level.Model.ExplainedVariance)
    }

    It 'quote a piped number that is off the scale' {
        $rows = Import-Csv $survey
        $rows[5].tools_work = 99
        { $rows | Import-SlpgData @answers } | Should -Throw "'99' in row 6*"
    }

    It 'say so when a category is left out by another option' {
        { Import-SlpgData $survey @answers -Property man* } | Should -Throw "*'team'*Add it to -Property*"
    }

    It 'colour a chart in the order of their scale' {
        $model = Invoke-SparsePca $survey @answers -Standardize -NonZero 5
        $model | Export-SlpgChart answers.svg Scores -Data $survey -ColorBy tools_work -WarningAction Ignore

        $texts = ([xml](Get-Content -Raw answers.svg)).GetElementsByTagName('text').InnerText
        $texts | Where-Object { $_ -in $agreement } | Should -Be $agreement
    }

    It 'refuse a scale that cannot be meant' -ForEach @(
        @{ Scale = 'No,Yes' }
        @{ Scale = 'No', 'no' }
        @{ Scale = 'Low', ('No', 'Yes') }
        @{ Scale = @{ tools_work = 'No', 'Yes' } }
    ) {
        { Import-SlpgData $survey -AnswerScale $Scale } | Should -Throw '-AnswerScale*'
    }

    It 'show the two themes that the made-up survey was given' {
        $model = & "$Root/examples/Measure-Survey.ps1" -OutputPath survey
        $themes = $model.Components.TopVariables

        $themes -match 'manager_listens' | Should -Match 'manager_is_fair'
        $themes -match 'can_switch_off' | Should -Match 'workload_is_fine'
    }
}
