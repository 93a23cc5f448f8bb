BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $long = "$Samples/field/long.csv"
}

Describe 'Long tables' {
    It 'pivots <File> alike by path and by pipe, and says so' -ForEach @(
        @{ File = 'long.csv'; Delimiter = ';' }
        @{ File = 'counter-samples.csv'; Delimiter = ',' }
    ) {
        $path = "$Samples/field/$File"
        $byPath = Import-SlpgData $path -WarningVariable ofPath -WarningAction SilentlyContinue
        $byPipe = Import-Csv $path -Delimiter $Delimiter |
            Import-SlpgData -WarningVariable ofPipe -WarningAction SilentlyContinue

        $byPipe.Variables | Should -HaveCount 3
        $byPipe.Variables | Should -Be $byPath.Variables
        Get-Distance $byPipe.Values $byPath.Values | Should -Be 0
        "$ofPath", "$ofPipe" | Should -BeLike '*was pivoted*-Pivot*'
    }

    It 'takes the pivot that the warning gives, or none' {
        (Import-SlpgData $long -Pivot Series, Value -WarningAction Stop).Observations | Should -Be 12
        (Import-SlpgData $long -Pivot None -WarningAction Ignore).Observations | Should -Be 36
        { Import-SlpgData $long -Pivot Series -Transpose } | Should -Throw '*-Transpose*'
    }

    It 'scores a long table as it scores its pivoted rows' {
        $data = Import-SlpgData $long -Pivot Series, Value
        $model = $data | Invoke-SparsePca -Components 1 -WarningAction Ignore
        $expected = ($data | Get-SlpgScore -Model $model -WarningAction Ignore).PC1

        $expected | Should -HaveCount 12
        (Get-SlpgScore $long -Model $model -WarningAction Ignore).PC1 | Should -Be $expected
        $rows = Import-Csv $long -Delimiter ';' | Sort-Object Time
        ($rows | Get-SlpgScore -Model $model -WarningAction Ignore).PC1 | Should -Be $expected
    }

    It 'completes the columns of the long table itself' {
        $line = "Import-SlpgData '$long' -Pivot Se"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be 'Series'
    }
}
