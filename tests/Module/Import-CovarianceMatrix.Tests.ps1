BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $whole = New-CovarianceMatrix $Wine
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Import-CovarianceMatrix' {
    It 'reads exactly what was exported to <File>' -ForEach @(
        @{ File = 'covariance.csv'; Observations = 0 }
        @{ File = 'covariance.json'; Observations = 178 }
    ) {
        Use-Culture de-DE { $whole | Export-CovarianceMatrix $File }
        $read = Get-Item $File | Import-CovarianceMatrix

        Get-Distance $read.Values $whole.Values | Should -Be 0
        $read.Observations | Should -Be $Observations
    }

    It 'refuses a matrix that is no covariance' {
        Set-Content bad.csv ',a,b', 'a,1,2', 'b,2,1'
        { Import-CovarianceMatrix bad.csv } | Should -Throw -ErrorId 'NotPositiveSemidefinite,*'
    }
}
