BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $wdbc = "$Root/examples/data/wdbc.csv"
    $common = @{ Standardize = $true; Components = 3 }
}
AfterAll { Set-Location $PSScriptRoot }

Describe '-Representative' {
    It 'rebuilds more than a plain fit: <Command> <Option.Keys>' -ForEach @(
        @{ Command = 'Invoke-L21Pca'; Option = @{ VariableCount = 5 } }
        @{ Command = 'Invoke-SparsePca'; Option = @{ NonZero = 2 } }
        @{ Command = 'Invoke-SparsePca'; Option = @{ TotalNonZero = 6 } }
    ) {
        $plain = & $Command $wdbc @common @Option
        $model = & $Command $wdbc @common @Option -Representative
        $model.ReconstructedVariance | Should -BeGreaterThan $plain.ReconstructedVariance
        $model.Criterion | Should -Be Representative
    }

    It 'finds the fewest variables that keep a share, from merged covariances too' {
        $rows = Import-Csv $wdbc
        $merged = ($rows[0..299] | New-CovarianceMatrix), ($rows[300..568] | New-CovarianceMatrix) |
            Merge-CovarianceMatrix
        $model = $merged | Invoke-L21Pca @common -KeepVariance 0.95 -Representative
        $fewer = Invoke-L21Pca $wdbc @common -VariableCount ($model.VariablesUsed - 1) -Representative

        $model.ReconstructedVariance / $model.OrdinaryVariance | Should -BeGreaterOrEqual 0.95
        $fewer.ReconstructedVariance / $fewer.OrdinaryVariance | Should -BeLessThan 0.95
    }

    It 'gives the held-out share on a path' {
        $path = Find-SlpgSparsity $wdbc @common -VariableCount 3, 6, 12 -Representative
        foreach ($row in $path) {
            $row.ReconstructedVariance - $row.CrossValidatedReconstruction | Should -BeLessThan 0.05
        }
        $path[2].CrossValidatedReconstruction | Should -BeGreaterThan $path[0].CrossValidatedReconstruction
    }

    It 'has no proof' {
        { Invoke-L21Pca $wdbc -VariableCount 4 -Representative -Prove } | Should -Throw '*does not maximise*'
    }
}

Describe 'ReconstructedVariance' {
    It 'is given to a model in <_>' -ForEach 'model-v1.json', 'model-v2.json', '0.2.0/model.json' {
        $model = Import-SlpgModel "$Samples/$_"
        $model.ReconstructedVariance | Should -BeGreaterThan $model.ExplainedVariance
        $model.ReconstructedVariance | Should -BeLessThan $model.OrdinaryVariance
    }
}

Describe 'A component made of one row' {
    BeforeAll {
        $random = [random]::new(1)
        $rows = foreach ($row in 0..49) {
            , [double[]] (0..599 | ForEach-Object { $row -eq 16 -and $_ -lt 8 ? 2.6 : $random.NextDouble() })
        }
    }

    It 'warns' {
        Get-Warning { $rows | Invoke-SparsePca -Standardize -NonZero 8 } | Should -BeLike '*row 17 of those fitted*'
    }

    It 'is gone with -Robust' {
        $model = $rows | Invoke-SparsePca -Standardize -NonZero 8 -Robust -Bootstrap 2 3>$null
        $model.LeftOut.Name | Should -Be 'row 17 of the input'
        "$($model.Warnings)" | Should -Not -BeLike '*made of one row*'
    }
}
