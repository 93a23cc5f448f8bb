BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $data = Import-SlpgData $Wine
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Invoke-SparsePca' {
    It 'gives the same model from <Name> as from a path' -ForEach @(
        @{ Name = 'Import-Csv'; Source = { Import-Csv $Wine } }
        @{ Name = 'a data set'; Source = { $data } }
        @{ Name = 'a piped file'; Source = { Get-Item $Wine } }
        @{ Name = 'a covariance'; Source = { $data | New-CovarianceMatrix } }
        @{ Name = 'arrays'; Source = { $data.Values } }
    ) {
        $options = @{ Standardize = $true; Components = 3; Gamma = 0.1 }
        $expected = Invoke-SparsePca $Wine @options
        $model = & $Source | Invoke-SparsePca @options
        Get-Distance $model.Loadings $expected.Loadings | Should -BeLessThan 1e-9
    }

    It 'keeps 90% of ordinary PCA by default, and says so' {
        $model = Invoke-SparsePca $data -Standardize

        $model.ExplainedVariance / $model.OrdinaryVariance | Should -BeGreaterOrEqual 0.9
        $model.NonZero | Should -BeLessThan 14
        $model.Method | Should -BeLike '*90%*'
    }

    It 'warns at a limit, and goes on from the result even if the columns have moved' {
        $options = @{ Standardize = $true; Gamma = 0.1; WarningAction = 'SilentlyContinue' }
        $first = Invoke-SparsePca $Wine @options -Components 3 -MaxIterations 8 -WarningVariable said
        "$said" | Should -BeLike '*-MaxIterations 8*'

        $sorted = $data.Variables | Sort-Object
        $second = Invoke-SparsePca $Wine @options -Property $sorted -InitialPoint $first -TimeLimit 60
        $second.Converged | Should -BeTrue
        Get-Distance $second.Trace[0].Objective $first.Objective | Should -BeLessThan 1e-12
    }

    It 'chooses columns from a covariance' {
        $model = New-CovarianceMatrix $Wine | Invoke-SparsePca -Standardize -Property a*, hue -Gamma 0
        $model.Variables | Should -Be 'alcohol', 'ash', 'alcalinity_of_ash', 'hue'
    }

    It 'explains itself with -Verbose' {
        $said = Invoke-SparsePca $Wine -Standardize -Gamma 0.1 -Starts 2 -Verbose 4>&1
        "$said" | Should -BeLike '*178 rows*Start 2 of 2*'
    }

    It 'takes a switch that is turned off for no conflict' {
        (Invoke-SparsePca $data -Standardize -Gamma 0.1 -Prove:$false).Converged | Should -BeTrue
    }

    It 'refuses <Id>' -ForEach @(
        @{ Id = 'ConflictingParameters'; Run = { Invoke-SparsePca $Wine -Gamma 0.1 -NonZero 3 } }
        @{ Id = 'ConflictingParameters'; Run = { Invoke-SparsePca $Wine -HasHeader -NoHeader } }
        @{ Id = 'ConflictingParameters'; Run = { New-CovarianceMatrix $Wine | Invoke-SparsePca -MissingValue -200 } }
        @{ Id = 'InvalidGamma'; Run = { Invoke-SparsePca $Wine -Gamma -1 } }
        @{ Id = 'TooManyComponents'; Run = { Invoke-SparsePca $Wine -Components 20 } }
        @{ Id = 'InvalidCount'; Run = { Invoke-SparsePca $Wine -TotalNonZero 1 } }
        @{ Id = 'InvalidInput'; Run = { New-CovarianceMatrix $Wine | Invoke-SparsePca -Bootstrap 5 } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
