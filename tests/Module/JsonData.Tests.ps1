BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $file = "$Samples/field/nested.jsonl"
    Get-Content $file | ConvertFrom-Json | Export-Clixml rows.xml
    $byPath = Import-SlpgData $file
}
AfterAll { Set-Location $PSScriptRoot }

Describe 'Nested records' {
    It 'give one table by path and <Name>' -ForEach @(
        @{ Name = 'as objects'; Rows = { Get-Content $file | ConvertFrom-Json } }
        @{ Name = 'as hashtables'; Rows = { Get-Content $file | ConvertFrom-Json -AsHashtable } }
        @{ Name = 'after CLIXML'; Rows = { Import-Clixml rows.xml } }
    ) {
        $piped = & $Rows | Import-SlpgData
        $piped.Variables | Should -Be 'm.cpu', 'm.mem'
        $piped.Labels | Should -Be $byPath.Labels
        Get-Distance $piped.Values $byPath.Values | Should -Be 0
    }

    It 'are scored by a model of the file' {
        $model = Invoke-SparsePca $file -Components 1 -WarningAction Ignore
        $piped = Get-Content $file | ConvertFrom-Json | Get-SlpgScore -Model $model -WarningAction Ignore
        $piped.PC1 | Should -Be (Get-SlpgScore $file -Model $model -WarningAction Ignore).PC1
    }

    It 'may be null, deep, or hold themselves' {
        $rows = 1..1100 | ForEach-Object { [pscustomobject]@{ m = $_ -eq 1 ? $null : @{ disk = @{ reads = $_ % 7 } } } }
        $rows[5].m.again = $rows[5].m

        $data = $rows | Import-SlpgData -Property 'm.disk.*' -WarningAction Ignore
        $data.Variables | Should -Be 'm.disk.reads'
        $data.Observations | Should -Be 1099
    }
}
