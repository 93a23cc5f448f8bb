# Reading CSV files, beside Import-Csv and pandas.
Assert-Available Python, Data

$path = "$DataPath/data/leukemia-all.csv"
$row = @{
    Work   = 'Import-SlpgData leukemia-all.csv'
    Ours   = Measure-Best 15 { Import-SlpgData $path }
    Peer   = 'Import-Csv'
    Theirs = Measure-Best 2 { Import-Csv $path }
    Target = 20
}
New-Row @row

# Short decimals take a faster path through the parser than numbers printed in full.
$tables = @(
    @{ Rows = 1000000; Numbers = 'two decimals'; AreLong = $false }
    @{ Rows = 250000; Numbers = '17 digits'; AreLong = $true }
)
foreach ($table in $tables) {
    Use-Table -Rows $table.Rows -Columns 50 -LongDecimals:$table.AreLong -Use {
        param([string] $File)
        $row = @{
            Work   = 'A file of {0:N0} × 50 with {1}, to a covariance' -f $table.Rows, $table.Numbers
            Ours   = Measure-Best 2 { New-CovarianceMatrix $File }
            Peer   = 'pandas'
            Theirs = Invoke-Python covariance.py $File
            Target = 1
        }
        New-Row @row
    }
}
