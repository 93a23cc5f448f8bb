BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $whole = New-CovarianceMatrix $Wine
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Merge-CovarianceMatrix' {
    It 'merges tall and wide parts that come back from jobs' {
        $jobs = foreach ($range in (0..4), (5..177)) {
            Start-Job {
                Import-Module $using:Manifest
                (Import-Csv $using:Wine)[$using:range] | New-CovarianceMatrix
            }
        }
        $parts = $jobs | Receive-Job -Wait -AutoRemoveJob

        $parts | ForEach-Object { $_.PSTypeNames[0] } | Should -Contain 'Deserialized.Slpg.WideCovariance'
        Get-Distance ($parts | Merge-CovarianceMatrix).Values $whole.Values | Should -BeLessThan 1e-8
    }

    It 'asks what to do when the parts are scaled differently' {
        $parts = $whole, ($whole | New-CovarianceMatrix -Standardize)

        { $parts | Merge-CovarianceMatrix } | Should -Throw '*-Standardize*'
        ($parts | Merge-CovarianceMatrix -Standardize).Values[0][0] | Should -Be 1
    }
}
