BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $WarningPreference = 'SilentlyContinue'
    $levels = Find-SlpgSparsity $Wine -Standardize -Components 3 -NonZero 2, 4 -Folds 2
    $model = Invoke-SparsePca $Wine -Standardize -Components 3 -Gamma 0.1

    function Get-ChartText([string] $Path) {
        ([xml](Get-Content -Raw $Path)).GetElementsByTagName('text').InnerText -join '|'
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Export-SlpgChart' {
    It 'draws <Chart>' -ForEach @(
        @{ Chart = 'Biplot'; Shows = 'flavanoids' }
        @{ Chart = 'Loadings'; Shows = 'flavanoids' }
        @{ Chart = 'Variance'; Shows = 'Ordinary PCA' }
        @{ Chart = 'Convergence'; Shows = 'Stationarity' }
        @{ Chart = 'Scores'; Shows = 'PC2'; WithRows = $true }
        @{ Chart = 'Outliers'; Shows = 'Multiple of the limit'; WithRows = $true }
    ) {
        $options = $WithRows ? @{ Data = $Wine } : @{}
        $model | Export-SlpgChart chart.svg $Chart -Title 'A & B' @options
        Get-ChartText chart.svg | Should -Match $Shows
        Get-ChartText chart.svg | Should -Match 'A & B'
    }

    It 'colours piped rows and files alike, on the chosen components' {
        $kind = @{ Name = 'kind'; Expression = { [double]$_.hue -gt 1 ? 'pale' : 'dark' } }
        $rows = Import-Csv $Wine | Select-Object *, $kind
        $rows | Export-Csv kinds.csv
        $model | Export-SlpgChart rows.svg -Data $rows -ColorBy kind -Component 1, PC3
        $model | Export-SlpgChart file.svg -Data kinds.csv -ColorBy kind -Component 1, PC3

        Get-ChartText rows.svg | Should -Match 'PC3.*kind\|dark\|pale'
        Get-Content -Raw rows.svg | Should -Be (Get-Content -Raw file.svg)
    }

    It 'draws a path, also after a job, and the report has it too' {
        $levels | ForEach-Object { Copy-AsRemote $_ } | Export-SlpgChart path.svg
        $levels | Export-SlpgReport path.html

        Get-ChartText path.svg | Should -Match 'Recommended: 12'
        Get-Content -Raw path.html | Should -Match '<h2>Biplot[\s\S]*Recommended: 12'
    }

    It 'draws rows of your own, and says what it leaves out' {
        $rows = 0..2 | ForEach-Object { @{ n = $_ + 1; time = [timespan]::FromSeconds($_); method = 'mine' } }
        $warning = Get-Warning {
            $rows | Export-SlpgChart own.svg -X n -Y time -Series method -LogScale Y -WarningAction Continue
        }

        $warning | Should -Match 'Left out 1 point'
        Get-ChartText own.svg | Should -Match 'mine.*time'
    }

    It 'refuses <Says>' -ForEach @(
        @{ Options = @{ Chart = 'Scores' }; Says = '*needs rows*-Data*' }
        @{ Options = @{ Chart = 'SparsityPath' }; Says = '*Find-SlpgSparsity*' }
        @{ Options = @{ Component = 1, 4 }; Says = '-Component must*' }
        @{ Options = @{ Data = "$PSScriptRoot/../../examples/data/wine.csv"; ColorBy = 'x' }; Says = '-ColorBy*hue*' }
    ) {
        { $model | Export-SlpgChart none.svg @Options } | Should -Throw $Says
        'none.svg' | Should -Not -Exist
    }
}
