BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    . "$PSScriptRoot/CounterClasses.ps1"
    $sets = Get-CounterSet -BadRow 2
    $counterSamples = $sets | ForEach-Object CounterSamples
    $goodRows = @(101.5, 201.5), @(103.5, 203.5), @(104.5, 204.5)

    # Runs a script in a job, with the same sets in $sets.
    function Invoke-InJob([string] $Script) {
        $whole = ". '$PSScriptRoot/CounterClasses.ps1'; `$sets = Get-CounterSet -BadRow 2; $Script"
        Start-Job ([scriptblock]::Create($whole)) | Receive-Job -Wait -AutoRemoveJob
    }

    function Save-Text([string] $Path) {
        $input | Set-Content $Path
        Get-Item $Path
    }
}
AfterAll { Set-Location $PSScriptRoot }

Describe "Get-Counter's output" {
    It 'gives a row per time, with a bad status as a gap: <Name>' -ForEach @(
        @{ Name = 'live sets'; Trip = { $sets } }
        @{ Name = 'live samples'; Trip = { $counterSamples } }
        @{ Name = 'sets through CLIXML'; Trip = { $sets | Export-Clixml sets.xml; Import-Clixml sets.xml } }
        @{ Name = 'samples from a job'; Trip = { Invoke-InJob '$sets | ForEach-Object CounterSamples' } }
        @{ Name = 'samples through CSV'; Trip = { $counterSamples | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Name = 'samples through JSON'; Trip = { $counterSamples | ConvertTo-Json | ConvertFrom-Json } }
        @{ Name = 'samples in a CSV file'; Trip = { $counterSamples | ConvertTo-Csv | Save-Text samples.csv } }
        @{ Name = 'samples in a JSON file'; Trip = { $counterSamples | ConvertTo-Json | Save-Text samples.json } }
        @{ Name = 'sets through JSON'; Trip = { $sets | ConvertTo-Json -Depth 3 | ConvertFrom-Json } }
        @{ Name = 'hashtable samples'; Trip = { $counterSamples | ConvertTo-Json | ConvertFrom-Json -AsHashtable } }
        @{ Name = 'hashtable sets'; Trip = { $sets | ConvertTo-Json -Depth 3 | ConvertFrom-Json -AsHashtable } }
    ) {
        $data = & $Trip | Import-SlpgData -WarningAction Ignore

        $data.Variables | Should -Be $sets[0].CounterSamples.Path
        Get-Distance $data.Values $goodRows | Should -Be 0
        $data.LeftOut.Kind | Should -Be 'Row'
        [datetime]$data.Labels[0] | Should -Be $sets[0].Timestamp
    }

    It 'is read with more counters than its Readings text could hold in a cell' {
        $data = Get-CounterSet -Rows 2 -Counters 1200 | Import-SlpgData
        $data.Variables.Count | Should -Be 1200
    }

    It 'is scored as it comes, and labelled by its time' {
        $model = Get-CounterSet -Rows 20 | Invoke-SparsePca -Components 1 -Gamma 0 -WarningAction Ignore
        $scores = $sets | Get-SlpgScore -Model $model -WarningAction Ignore

        [datetime[]]$scores.Label | Should -Be $sets.Timestamp
        $scores[1].MissingVariables | Should -Be $sets[1].CounterSamples[1].Path
    }

    It 'says what to send when sets have lost their samples <Name>' -ForEach @(
        @{ Name = 'in a job'; Trip = { Invoke-InJob '$sets' } }
        @{ Name = 'in CSV'; Trip = { $sets | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Name = 'in shallow JSON'; Trip = { $sets | ConvertTo-Json -WarningAction Ignore | ConvertFrom-Json } }
    ) {
        $arrived = & $Trip
        { $arrived | Import-SlpgData } | Should -Throw '*| ForEach-Object CounterSamples*' -ErrorId 'InvalidInput,*'
    }

    It 'gives the same rows when it is sorted by counter' {
        $data = $counterSamples | Sort-Object Path, Timestamp | Import-SlpgData -WarningAction Ignore
        Get-Distance $data.Values $goodRows | Should -Be 0
    }
}
