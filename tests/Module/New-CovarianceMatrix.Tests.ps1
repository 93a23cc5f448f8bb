BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $rows = Import-Csv $Wine
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'New-CovarianceMatrix' {
    It 'agrees with Measure-Object' {
        $covariance = New-CovarianceMatrix $Wine
        $measured = $rows | Measure-Object proline -Average -StandardDeviation

        $ratio = [Math]::Sqrt($covariance.Values[12][12]) / $measured.StandardDeviation
        Get-Distance $ratio 1 | Should -BeLessThan 1e-12
        Get-Distance $covariance.Mean[12] $measured.Average | Should -BeLessThan 1e-9
    }

    It 'needs two rows' {
        { $rows[0] | New-CovarianceMatrix } | Should -Throw -ErrorId 'TooFewRows,*'
    }
}
