BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $before = Invoke-SparsePca $Wine -Standardize -Components 3 -NonZero 4
    $after = Invoke-SparsePca $Wine -Standardize -NonZero 4 -ExcludeProperty flavanoids
    $change = Compare-SlpgModel $before $after
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Compare-SlpgModel' {
    It 'finds a model the same as its file, and as itself after a job' {
        $before | Export-SlpgModel before.json
        $results = $before, (Copy-AsRemote $before), (Get-Item before.json) | Compare-SlpgModel before.json

        $results.Similarity | Should -Be 1, 1, 1
        $results.Added + $results.Removed | Should -BeNullOrEmpty
    }

    It 'takes a whole path for its recommended model' {
        $levels = Find-SlpgSparsity $Wine -Standardize -NonZero 2, 4 -Folds 2
        $others = $levels | Where-Object Recommended -EQ $false

        (Compare-SlpgModel $levels ($levels | Where-Object Recommended)).Similarity | Should -Be 1
        { Compare-SlpgModel ($others, $others) $before } | Should -Throw '0 of the 2 levels are recommended*'
    }

    It 'names what has gone' {
        $change.Removed | Should -Contain 'flavanoids'
        $change.Components | Should -HaveCount 2
        $change | Out-String | Should -Match 'loses flavanoids[\s\S]*component removed'
    }

    It 'matches counters across machines' {
        $models = foreach ($machine in 'web01', 'web02') {
            Set-Content "$machine.csv" "\\$machine\Memory\A,\\$machine\Memory\B", '1,2', '2,5', '4,5'
            Invoke-SparsePca "$machine.csv" -Components 1 -NonZero 2
        }
        (Compare-SlpgModel $models[0] $models[1]).Similarity | Should -Be 1
    }

    It 'loses nothing in JSON or when serialised' {
        $change | ConvertTo-Json -WarningAction Stop | Should -Be ($change | ConvertTo-Json -Depth 20)

        $copy = Copy-AsRemote $change
        $copy.Components.Similarity | Should -Be $change.Components.Similarity
        $copy | Out-String | Should -Be ($change | Out-String)
    }

    It 'refuses what is not a model' {
        { Compare-SlpgModel $before 5 } | Should -Throw '*a model*'
    }
}
