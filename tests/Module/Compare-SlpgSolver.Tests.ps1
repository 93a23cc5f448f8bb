BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $A = New-SlpgMatrix @(4, 0, 0), @(0, 3, 0), @(0, 0, 1)
    $negativeTrace = { param($X) -($X.Transpose() * $A * $X).Trace() }
    $itsGradient = { param($X) -2 * $A * $X }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Compare-SlpgSolver' {
    It "compares on a user's own problem" {
        $results = Compare-SlpgSolver -Objective $negativeTrace -Gradient $itsGradient -Rows 3 -Columns 2

        $results | Should -HaveCount 5
        foreach ($result in $results) {
            Get-Distance $result.Objective (-7) | Should -BeLessThan 1e-6
        }
    }

    It 'lists the methods that suit' {
        { Compare-SlpgSolver $Wine -Standardize -Gamma 0.1 -Solver OptM } | Should -Throw '*Slpg, ManPgAda, AManPg*'
    }

    It 'refuses an option of another kind of problem' {
        { Compare-SlpgSolver $Wine -Cutoff 8 } | Should -Throw '*without -Molecule*'
        { Compare-SlpgSolver $Wine -Rows 8 } | Should -Throw '*without -Objective*'
        { Compare-SlpgSolver -Molecule $Water -Standardize } | Should -Throw '*without data*'
    }
}
