BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/Sqlite.ps1"
    $WarningPreference = 'SilentlyContinue'

    # Names that would end a string, a name or the statement, if they were not quoted.
    $id = 0
    $rows = Import-Csv "$Root/examples/data/wine-cultivars.csv" | ForEach-Object {
        $id++
        [pscustomobject]@{
            'the id'          = $id
            'it''s "strong"'  = $_.alcohol
            'a b; DROP TABLE' = $_.proline
            'v2'              = $_.hue
            'ash'             = $id % 50 -eq 0 ? -9 : $_.ash
            'kind "of"'       = $_.cultivar -replace '_', "' "
        }
    }
    $database = New-Database 'my "wines"' $rows

    function Get-Difference([object] $Model, [string[]] $Names) {
        $Model | Export-SlpgModel scores.sql -TableName 'my "wines"'
        $found = Invoke-Sql $database (Get-Content -Raw scores.sql)
        $expected = $rows | Get-SlpgScore -Model $Model -ScoresOnly
        ($found.'the id' -join ' ') | Should -Be ($expected.Label -join ' ')
        foreach ($name in $Names) {
            # The module gives no score at all to a row with a gap, where the query gives those that it can.
            $scored = 0..177 | Where-Object { $null -ne $expected[$_].$name }
            $scored.Count | Should -BeGreaterThan 165
            foreach ($k in $scored) {
                $one, $other = $found[$k].$name, $expected[$k].$name
                $one -is [double] -and $other -is [double] ? [Math]::Abs($one - $other) : [int]($one -ne $other)
            }
        }
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Export-SlpgModel -Format Sql' {
    BeforeAll { $reading = @{ Label = 'the id'; MissingValue = -9; Standardize = $true } }

    It 'gives the scores in SQLite after <Name>' -ForEach @(
        @{ Name = 'nothing'; Options = @{} }
        @{ Name = 'logarithms and zeros'; Options = @{ Log = 'a b*'; Missing = 'Zero' } }
        @{ Name = 'categories'; Options = @{ Category = 'kind "of"' } }
        @{ Name = 'a scale'; Options = @{ AnswerScale = "class' 1", "class' 2", "class' 3" } }
        @{ Name = 'adjusting'; Options = @{ AdjustFor = 'kind "of"', 'v2' } }
        @{ Name = 'totals'; Options = @{ Normalize = 'Total'; Log = '*' } }
        @{ Name = 'lengths'; Options = @{ Normalize = 'Length' } }
        @{ Name = 'SNV'; Options = @{ Normalize = 'Snv' } }
        @{ Name = 'differences'; Options = @{ Difference = 'v2', 'ash'; LogReturn = 'a b*' } }
    ) {
        $model = $rows | Invoke-SparsePca @reading @Options -NonZero 3 -ComponentName 'a "b"', PC2

        (Get-Difference $model 'a "b"', PC2 | Measure-Object -Maximum).Maximum | Should -BeLessThan 1e-10
    }

    It 'gives the predictions of <Name>' -ForEach @(
        @{ Name = 'a class'; Options = @{ Response = 'kind "of"' }; Names = 'Predicted', 'Probability' }
        @{ Name = 'a logarithm'; Options = @{ Response = 'v2'; Log = 'v2'; AdjustFor = 'ash' }; Names = 'Predicted' }
        @{ Name = 'two numbers'; Options = @{ Response = 'v2', 'ash' }; Names = 'Predicted_v2', 'Predicted_ash' }
    ) {
        $model = $rows | Invoke-SupervisedPca @reading @Options -VariableCount 2

        (Get-Difference $model $Names | Measure-Object -Maximum).Maximum | Should -BeLessThan 1e-10
    }

    It 'fails on a table that lacks a column, and does not take its name for text' {
        Invoke-SparsePca $Wine -Standardize | Export-SlpgModel other.txt -Format Sql -TableName 'my "wines"'

        { Invoke-Sql $database (Get-Content -Raw other.txt) } | Should -Throw '*no such column*'
    }

    It 'asks for the order of the rows, and writes nothing until it has it' {
        $model = Invoke-SparsePca $Wine -Standardize -Difference *

        { $model | Export-SlpgModel unordered.sql } | Should -Throw '*-OrderBy*'
        'unordered.sql' | Should -Not -Exist
    }

    It 'warns that a file named as a workbook is JSON' {
        $WarningPreference = 'Continue'
        Get-Warning { Invoke-SparsePca $Wine -Standardize | Export-SlpgModel model.xlsx } | Should -Match 'is JSON'
        (Import-SlpgModel model.xlsx).Observations | Should -Be 178
    }
}

Describe 'Measure-WeightedSurvey' {
    It 'takes a weighted survey from a database to named scales' {
        $answers = Import-Csv "$Root/examples/data/made-up-survey.csv"
        $survey = New-Database answers $answers
        $null = Invoke-Sql $survey (Get-Content -Raw "$Root/examples/data/made-up-teams.sql")

        $model = & "$Root/examples/Measure-WeightedSurvey.ps1" $survey -OutputPath results

        $model.EffectiveObservations | Should -BeLessThan (0.95 * $model.Observations)
        $items = $model | Get-SlpgLoading -Correlation | Group-Object Component -AsHashTable
        $items.Management.Variable | Sort-Object | Should -Be 'feedback_helps', 'manager_is_fair', 'manager_listens'
        $items.Workload.Variable | Sort-Object | Should -Be 'can_switch_off', 'deadlines_are_fair', 'workload_is_fine'
        $model.Components.Reliability | ForEach-Object { $_ | Should -BeGreaterThan 0.7 }

        $inDatabase = Invoke-Sql $survey (Get-Content -Raw results/scales.sql)
        $here = $answers | Get-SlpgScore -Model $model -ScoresOnly
        Get-Distance ($inDatabase.Workload -ne $null) ($here.Workload -ne $null) | Should -BeLessThan 1e-10
    }
}
