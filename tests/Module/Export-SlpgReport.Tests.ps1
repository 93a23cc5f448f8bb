BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $model = Invoke-SparsePca $Wine -Standardize -Components 3 -Gamma 0.1
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Export-SlpgReport' {
    It 'is one offline page with every part' {
        $model | Export-SlpgReport report.html -Data $Wine
        $page = Get-Content -Raw report.html

        foreach ($part in 'made of', 'ordinary PCA', 'heat map', 'Scores and outliers', 'Convergence', 'left out') {
            $page | Should -Match "<h2>[^<]*$part"
        }
        $page | Should -Not -Match '<script|<link|src=|href='
        $ids = [regex]::Matches($page, ' id="[^"]*"').Value
        $ids | Group-Object | Where-Object Count -GT 1 | Should -BeNullOrEmpty
    }

    It 'stays small with 12,625 variables' {
        $wide = New-SlpgMatrix -Rows 12 -Columns 12625 -Random
        Invoke-SparsePca $wide -Gamma 0 | Export-SlpgReport wide.html
        (Get-Item wide.html).Length | Should -BeLessThan 100KB
    }

    It 'will not write over the data by a slip of position' {
        { $model | Export-SlpgReport data.csv } | Should -Throw '*-Data*'
    }
}
