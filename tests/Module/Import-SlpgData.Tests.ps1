BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $expected = @(1.5, 20), @(0.03125, 10), @(4, 50)

    function Get-DataRow {
        $table = [System.Data.DataTable]::new()
        $null = $table.Columns.Add('a', [double])
        $null = $table.Columns.Add('b', [int])
        $null = $table.Columns.Add('none', [int])
        $expected | ForEach-Object { $table.Rows.Add($_[0], $_[1]) }
    }

    function Get-MixedObject {
        [pscustomobject]@{ a = 1.5; b = 20 }
        [pscustomobject]@{ B = 10L; A = 0.03125d }
        [pscustomobject]@{ b = '50'; a = [byte]4 }
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Import-SlpgData' {
    It 'reads <Name> under a German session' -ForEach @(
        @{ Name = 'Import-Csv strings'; Rows = { 'n,a,b', 'x,1.5,20', 'y,0.03125,10', 'z,4,50' | ConvertFrom-Csv } }
        @{ Name = 'decimal commas'; Rows = { 'a;b', '1,5;20', '0,03125;10', '4;50' | ConvertFrom-Csv -Delimiter ';' } }
        @{ Name = 'properties in any order and case'; Rows = { Get-MixedObject } }
        @{ Name = 'hashtables'; Rows = { @{ b = 20; a = 1.5 }, @{ A = 0.03125; b = 10 }, [ordered]@{ b = 50; a = 4 } } }
        @{ Name = 'arrays'; Rows = { @(1.5, 20), [double[]](0.03125, 10), @('4', '50') } }
        @{ Name = 'DataRows'; Rows = { Get-DataRow } }
        @{
            Name = "R's row names through Import-Csv"
            Rows = { '"",a,b', '1,1.5,20', '2,0.03125,10', '3,4,50' | ConvertFrom-Csv -WarningAction Ignore }
        }
    ) {
        $data = Use-Culture de-DE { & $Rows | Import-SlpgData -WarningAction Ignore }
        Get-Distance $data.Values $expected | Should -Be 0
    }

    It 'takes whole arrays through -InputObject' {
        $grid = [double[, ]]::new(3, 2)
        foreach ($row in 0..2) {
            $grid[$row, 0] = $expected[$row][0]
            $grid[$row, 1] = $expected[$row][1]
        }

        Get-Distance (Import-SlpgData -InputObject $grid).Values $expected | Should -Be 0
        Get-Distance (Import-SlpgData -InputObject ([double[][]]$expected)).Values $expected | Should -Be 0
        { $grid | Import-SlpgData } | Should -Throw '*-InputObject*'
    }

    It 'reads typed objects, and labels them by their first text' {
        $data = Get-Process | Import-SlpgData -Property Id, WorkingSet64, 'Virtual*64' -WarningAction Ignore
        $data.Variables | Should -Be 'Id', 'WorkingSet64', 'VirtualMemorySize64'
        $data.Labels | Should -Contain (Get-Process -Id $PID).Name

        $versions = [version]'1.2.3', [version]'4.5.7' | Import-SlpgData
        $versions.Values[1][0..2] | Should -Be 4, 5, 7
    }

    It 'makes one table of wildcards and piped files, from a PowerShell drive' {
        $null = New-Item -ItemType Directory logs
        Set-Content logs/1.csv 'a,b', '1.5,20'
        Set-Content -LiteralPath 'logs/2[x].csv' 'b,a', '10,0.03125', '50,4'

        Get-Distance (Import-SlpgData TestDrive:/logs/*.csv).Values $expected | Should -Be 0
        Get-Distance (Get-ChildItem logs | Import-SlpgData).Values $expected | Should -Be 0
        Get-Distance (Resolve-Path TestDrive:/logs/* | Import-SlpgData).Values $expected | Should -Be 0
        (Import-SlpgData -LiteralPath 'logs/2[x].csv').Observations | Should -Be 2
    }

    It 'reads and writes a path of over 260 characters, with brackets and accents' {
        $parts = @('[é] ' + 'x' * 60) * 5
        $folder = [System.IO.Directory]::CreateDirectory((Join-Path $TestDrive @parts)).FullName
        [System.IO.File]::Copy($Wine, "$folder/wine.csv")

        $qualified = "Microsoft.PowerShell.Core\FileSystem::$folder/wine.csv"
        $saved = New-CovarianceMatrix $qualified | Export-CovarianceMatrix "$folder/saved.json" -PassThru
        ($saved | Import-CovarianceMatrix).Observations | Should -Be 178
    }

    It 'gives one warning, and lists all that was left out' {
        $rows = 'n,a,b,ok', 'x,1,2,True', 'y,,3,True', 'z,5,NA,False', 'w,2,2,True' | ConvertFrom-Csv
        $data = $rows | Import-SlpgData -WarningVariable said -WarningAction SilentlyContinue

        $said | Should -HaveCount 1
        $data.LeftOut.Name | Should -Be 'ok', 'row 2 of the input', 'row 3 of the input'
    }

    It 'applies the options to a data set too' {
        $chosen = Import-SlpgData $Wine | Import-SlpgData -Property a* -ExcludeProperty ash
        $chosen.Variables | Should -Be 'alcohol', 'alcalinity_of_ash'
    }

    It 'refuses a property that comes late' {
        $rows = 1..1400 | ForEach-Object { @{ a = $_ } }
        { $rows + @{ a = 0; b = 1 } | Import-SlpgData } | Should -Throw -ErrorId 'ColumnsDiffer,*'
    }

    It 'refuses rows that Import-Csv split at the wrong delimiter' {
        $rows = 'a;b', '1,5;2', '2,5;3' | ConvertFrom-Csv
        { $rows | Import-SlpgData } | Should -Throw -ErrorId 'WrongDelimiter,*'
    }

    It 'refuses <Name>' -ForEach @(
        @{ Name = 'a missing file'; Id = 'PathNotFound'; Run = { Import-SlpgData nowhere.csv } }
        @{ Name = 'another provider'; Id = 'PathNotFound'; Run = { Import-SlpgData Env:PATH } }
        @{ Name = 'lines of text'; Id = 'InvalidInput'; Run = { Get-Content $Wine | Import-SlpgData } }
        @{ Name = 'a line with a time'; Id = 'InvalidInput'; Run = { '10:00,1,2' | Import-SlpgData } }
        @{ Name = 'no input'; Id = 'NoData'; Run = { @() | Import-SlpgData } }
        @{ Name = 'an infinite value'; Id = 'NotFinite'; Run = { @(1, 2), @((1.0 / 0), 2) | Import-SlpgData } }
        @{ Name = 'ragged rows'; Id = 'RaggedRows'; Run = { @(1, 2), @(1, 2, 3) | Import-SlpgData } }
        @{ Name = 'an unknown culture'; Id = 'InvalidOption'; Run = { Import-SlpgData $Wine -Culture klingon } }
    ) {
        $Run | Should -Throw -ErrorId "$Id,*"
    }
}
