# A Pester test that guards your own pipeline. Point it at your data, and state what you rely on.

BeforeAll {
    if (-not (Get-Module SlpgPS)) {
        Import-Module "$PSScriptRoot/../SlpgPS.psd1"
    }
    $data = Import-SlpgData -LiteralPath "$PSScriptRoot/data/wine.csv"
    $model = $data | Invoke-SparsePca -Standardize -Components 3 -NonZero 4
}

Describe 'The wine pipeline' {
    It 'reads every row and column' {
        $data.LeftOut | Should -BeNullOrEmpty
        $data.Variables | Should -HaveCount 13
    }

    It 'converges, and explains over half of the variance' {
        $model.Converged | Should -BeTrue
        $model.ExplainedVariance | Should -BeGreaterThan 0.5
    }

    It 'still finds that the phenols belong together' {
        $first = ($model | Get-SlpgLoading -Component PC1).Variable
        'flavanoids', 'total_phenols' | Should -BeIn $first
    }

    # To approve a change, save the new model over the old: $model | Export-SlpgModel data/wine-approved.json
    It 'still finds the components that were approved' {
        $change = Compare-SlpgModel "$PSScriptRoot/data/wine-approved.json" $model
        $change.Similarity | Should -BeGreaterThan 0.95 -Because ($change | Out-String)
        $change.Added | Should -BeNullOrEmpty
        $change.Removed | Should -BeNullOrEmpty
    }

    It 'catches a decimal point in the wrong place, and blames the right column' {
        $row = Import-Csv -LiteralPath "$PSScriptRoot/data/wine.csv" | Select-Object -First 1
        $row.alcohol = 10 * $row.alcohol
        $score = $row | Get-SlpgScore -Model $model
        $score.IsOutlier | Should -BeTrue
        $score.TopContributors[0] | Should -Be 'alcohol'
    }
}
