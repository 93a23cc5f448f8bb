BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $covariance = New-CovarianceMatrix $Wine -Standardize
    $proven = $covariance | Invoke-SparsePca -Components 1 -NonZero 5 -Prove
    $bounded = $covariance | Invoke-SparsePca -NonZero 4 -Prove
}
AfterAll { Set-Location $PSScriptRoot }

Describe '-Prove' {
    It 'says that a model is the best, or how near to it' {
        $proven.IsOptimal | Should -BeTrue
        $proven | Out-String -Width 120 | Should -Match 'Proof: +proven best'
        $bounded.IsOptimal | Should -BeFalse
        $bounded.UpperBound | Should -BeGreaterThan $bounded.ExplainedVariance
        $bounded | Out-String -Width 120 | Should -Match 'Proof: +within \d\.\d% of the best possible'
    }

    It 'says the same in the report' {
        $proven | Export-SlpgReport proven.html
        Get-Content -Raw proven.html | Should -Match '<b>proven best</b>'
    }

    It 'claims nothing unless it is asked to' {
        $model = $covariance | Invoke-SparsePca -Gamma 0.1 -Prove:$false
        $model.UpperBound | Should -BeNull
        $model | Out-String | Should -Not -Match 'Proof'
    }

    It 'keeps the bound in JSON and CLIXML' {
        foreach ($model in $proven, $bounded) {
            $model | Export-Clixml model.clixml
            Import-Clixml model.clixml | Export-SlpgModel model.json
            $read = Import-SlpgModel model.json
            $read.UpperBound | Should -Be $model.UpperBound
            $read.IsOptimal | Should -Be $model.IsOptimal
        }
    }

    It 'refuses a stored bound that is below the model' {
        $bounded | Export-SlpgModel model.json
        (Get-Content -Raw model.json) -replace '"UpperBound": [\d.]+', '"UpperBound": 0.01' | Set-Content edited.json
        { Import-SlpgModel edited.json } | Should -Throw '*UpperBound*'
    }

    It 'leaves time for the covariances that come after one that it cannot finish' {
        $random = [random]::new(1)
        $rows = 1..30 | ForEach-Object { , [double[]](1..150 | ForEach-Object { $random.NextDouble() }) }
        $noise = $rows | New-CovarianceMatrix
        $models = $noise, $noise | Invoke-SparsePca -Components 1 -NonZero 25 -Starts 1 -Prove -TimeLimit 2
        $models.Converged | Should -Be $true, $true
        $models.IsOptimal | Should -Be $false, $false
    }

    It 'cannot be used with -Gamma in <_>' -ForEach 'Invoke-SparsePca', 'Invoke-L21Pca' {
        { & $_ $Wine -Gamma 0.1 -Prove } | Should -Throw '*-Gamma and -Prove*' -ErrorId 'ConflictingParameters,*'
    }
}
