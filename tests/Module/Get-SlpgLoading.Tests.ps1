BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $model = Invoke-SparsePca $Wine -Standardize -NonZero 3 -Bootstrap 10
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Get-SlpgLoading' {
    It 'lists the non-zeros, with how often the bootstrap chose each' {
        $loadings = $model | Get-SlpgLoading

        $loadings | Should -HaveCount 6
        $loadings[0].PSObject.Properties.Name | Should -Be 'Component', 'Variable', 'Loading', 'SelectionFrequency'
    }

    It 'lists all the entries of one component' {
        $model | Get-SlpgLoading -IncludeZero -Component 2 | Should -HaveCount 13
    }

    It 'gives a row per variable' {
        ($model | Get-SlpgLoading -Wide -IncludeZero).PC2 | Should -Be $model.Loadings[1]
    }

    It 'lists the components when one is not there' {
        { $model | Get-SlpgLoading -Component 3 } | Should -Throw "*'PC1', 'PC2'*"
    }
}
