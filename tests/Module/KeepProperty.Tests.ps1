BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $WarningPreference = 'Ignore'
    $model = Invoke-SparsePca $Wine -Property ash, hue -Components 1 -Gamma 0
    Set-Content first.csv 'site,id,ash,hue,residual', 'north,007,2.40,1.1,x', 'south,008,,1.0,'
    Set-Content second.csv 'hue,id,ash', '0.9,009,2.2'
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Get-SlpgScore -KeepProperty' {
    It 'carries the text of a file along after the label, also on a row with a gap' {
        $scores = Get-SlpgScore first.csv -Model $model -KeepProperty id, a*

        $scores[0].PSObject.Properties.Name | Select-Object -First 4 | Should -Be 'Label', 'id', 'ash', 'PC1'
        $scores.id | Should -BeExactly '007', '008'
        $scores.ash | Should -BeExactly '2.40', $null
        $scores[0].PC1 | Should -Be (Get-SlpgScore first.csv -Model $model)[0].PC1
        $scores | Out-String | Should -Match 'id=007; ash=2.40'
    }

    It 'keeps the types of piped values, in every row' {
        $rows = foreach ($id in 9007199254740993, 2) {
            [pscustomobject]@{ ash = 2.4; hue = 1.1; Id = $id; When = [datetime]'2026-01-13'; Tags = 'a', 'b' }
        }
        $scores = $rows | Get-SlpgScore -Model $model -KeepProperty Id, When, Tags

        $scores.Id | Should -Be 9007199254740993, 2
        $scores[1].When | Should -BeOfType datetime
        $scores[1].Tags | Should -Be 'a', 'b'
    }

    It 'finds the columns again in each file' {
        $scores = Get-SlpgScore first.csv, second.csv -Model $model -KeepProperty id, site

        $scores.id | Should -Be '007', '008', '009'
        $scores.site | Should -Be 'north', 'south', $null
    }

    It 'carries a series of a long table that the model does not use' {
        Set-Content long.csv 'time,metric,value'
        foreach ($minute in 1..3) {
            'ash,2.4', 'hue,1.1', "load,$minute" | ForEach-Object { "2026-01-13 10:0$minute,$_" } | Add-Content long.csv
        }
        (Get-SlpgScore long.csv -Model $model -KeepProperty load).load | Should -Be 1, 2, 3
    }

    It "never hides a score's own property" {
        $score = (Get-SlpgScore first.csv -Model $model -KeepProperty *)[0]

        $score.InputResidual | Should -Be 'x'
        $score.Residual | Should -BeOfType double
    }

    It 'lists the columns when one is not there' {
        { Get-SlpgScore first.csv -Model $model -KeepProperty nothing } |
            Should -Throw "-KeepProperty 'nothing'*'site'*" -ErrorId 'ColumnNotFound,*'
    }
}
