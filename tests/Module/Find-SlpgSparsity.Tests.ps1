BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Find-SlpgSparsity' {
    It 'recommends one row, which stands for its model' {
        $row = Find-SlpgSparsity $Wine -Standardize -Components 3 | Where-Object Recommended

        $row | Should -HaveCount 1
        $row.SuggestedComponents | Should -Be 3
        $row | Get-SlpgLoading | Should -HaveCount $row.NonZero
    }

    It 'runs over gamma on request' {
        $path = Find-SlpgSparsity $Wine -Standardize -OverGamma -Folds 3 -WarningAction Ignore

        $path | Should -HaveCount 20
        $path[0].NonZero | Should -BeLessThan $path[-1].NonZero
    }

    It 'names the possible folds' {
        { Find-SlpgSparsity $Wine -Folds 1 } | Should -Throw '*2 to 178*'
    }

    It 'refuses a count that does not go with the penalty' {
        { Find-SlpgSparsity $Wine -Penalty L21 -NonZero 2 } | Should -Throw -ErrorId 'ConflictingParameters,*'
        { Find-SlpgSparsity $Wine -Penalty L1 -VariableCount 2 } | Should -Throw -ErrorId 'ConflictingParameters,*'
    }
}
