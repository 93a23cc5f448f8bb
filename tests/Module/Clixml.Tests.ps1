# The first release wrote the samples. They must bind in every later one, so they are never regenerated.
BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $rows = Import-Csv $Wine | Select-Object -First 12 alcohol, ash, magnesium, hue

    function Import-Sample([string] $Name) { Import-Clixml "$Samples/$Name-v1.clixml" }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Version 1 CLIXML' {
    It 'gives the rows of a data set' {
        $covariance = Import-Sample data-set | New-CovarianceMatrix -WarningAction Ignore
        Get-Distance $covariance.Values ($rows | New-CovarianceMatrix).Values | Should -BeLessThan 1e-12
    }

    It 'keeps all of a <Name>' -ForEach @(
        @{ Name = 'covariance'; Count = 12; Standardize = $true }
        @{ Name = 'wide-covariance'; Count = 3; Standardize = $false }
    ) {
        Import-Sample $Name | Export-CovarianceMatrix saved.json
        $read = Import-CovarianceMatrix saved.json
        $expected = $rows | Select-Object -First $Count | New-CovarianceMatrix -Standardize:$Standardize

        Get-Distance $read.Values $expected.Values | Should -BeLessThan 1e-12
        $read.Observations | Should -Be $Count
        $read.LeftOut.Name | Should -Be 'note'
    }

    It 'gives the model of a sparsity level' {
        $level = Import-Sample sparsity-level
        $level | Export-SlpgModel level.json
        (Import-SlpgModel level.json).Loadings[0] | Should -Be $level.Model.Loadings[0]
    }

    It 'gives the entries of a matrix' {
        (New-SlpgMatrix (Import-Sample matrix)).Entries | Should -Be 3, 1, 1, 2
    }

    It 'gives the trace and the point of a <_> result' -ForEach 'slpg-result', 'comparison', 'kohn-sham' {
        $result = Import-Sample $_
        $result | Export-SlpgTrace trace.csv
        [double[]](Import-Csv trace.csv).Objective | Should -Be $result.Trace.Objective
        (New-SlpgMatrix $result).Entries | Should -Be $result.Solution.Entries
    }

    It 'gives the penalty parameter of a comparison' {
        Import-Sample comparison | Export-SlpgTrace trace.json
        (Get-Content -Raw trace.json | ConvertFrom-Json).Trace[0].Run | Should -Be 'PenCpg, beta 2'
    }

    It 'gives the density of a ground state' {
        Import-Sample kohn-sham | Export-KohnShamDensity water.cube
        (Get-Content water.cube)[2].Trim() | Should -BeLike '3 *'
    }

    It 'is refused when a required property is gone' {
        $edited = (Get-Content -Raw "$Samples/model-v1.clixml").Replace('N="Scale"', 'N="Other"')
        $model = [System.Management.Automation.PSSerializer]::Deserialize($edited)
        { $model | Get-SlpgLoading } | Should -Throw '*Model.Scale is missing*' -ErrorId 'DamagedObject,*'
    }

    It 'binds with a property that this release does not know' {
        $model = Import-Sample model | Add-Member Later 1 -PassThru
        $model | Get-SlpgLoading | Should -HaveCount 12
    }
}
