BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $data = Import-SlpgData $Wine
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Invoke-L21Pca' {
    It 'takes weights by name, with a wildcard for the rest' {
        $model = Invoke-L21Pca $data -Standardize -Gamma @{ '*' = 5; ASH = 0; hue = 0; 'pro*' = 0 }
        ($model | Get-SlpgLoading -Wide).Variable | Should -Be 'ash', 'proanthocyanins', 'hue', 'proline'
    }

    It 'refuses a name that matches nothing, and warns of variables that nothing names' {
        { Invoke-L21Pca $data -Gamma @{ colour = 1 } } | Should -Throw "*'colour'*"
        Get-Warning { Invoke-L21Pca $data -Standardize -Gamma @{ ash = 1 } } |
            Should -BeLike "-Gamma does not name 'alcohol'*"
    }

    It 'uses the number of variables asked for' {
        (Invoke-L21Pca $data -Standardize -VariableCount 5).VariablesUsed | Should -Be 5
    }
}
