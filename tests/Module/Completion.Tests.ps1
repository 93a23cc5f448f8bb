BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    Copy-Item $Wine, "$Samples/load.xlsx" .
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Tab completion' {
    It 'completes <Line>' -ForEach @(
        @{ Line = 'Invoke-SparsePca wine.csv -Property fla'; Expected = 'flavanoids' }
        @{ Line = 'Import-Csv wine.csv | Import-SlpgData -Label od'; Expected = "'od280/od315_of_diluted_wines'" }
        @{ Line = 'Import-Csv wine.csv | New-CovarianceMatrix -ExcludeProperty hu'; Expected = 'hue' }
        @{ Line = 'Import-SlpgData load.xlsx -Worksheet O'; Expected = 'Other' }
        @{ Line = 'Import-SlpgData -Culture d'; Expected = 'de-DE' }
        @{ Line = 'Invoke-SparsePca -InnerSolver N'; Expected = 'Newton' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected
    }
}
