# Warm fits from files with made-up gaps and wild rows, beside a plain fit of the clean file. Each may take ten.
Assert-Available Python, Data

$options = @{ Standardize = $true; Components = 3; NonZero = 6; WarningAction = 'Ignore' }
$remedies = [ordered]@{
    'gaps.csv'   = @{ Name = '-Missing Fit, 20% gaps'; Options = @{ Missing = 'Fit' } }
    'wild15.csv' = @{ Name = '-Robust, 15% wild rows'; Options = @{ Robust = $true } }
}

foreach ($table in 'wine', 'wdbc', '1000x60', '100x300', '50000x20', 'golub') {
    $source = $table -match '^\d' ? $table : "$DataPath/data/$table.csv"
    $shape = Invoke-Python imperfect.py write, $source, $Scratch
    foreach ($file in $remedies.Keys) {
        $remedy = $remedies[$file].Options
        $ours = Measure-Best 10 { Invoke-SparsePca "$Scratch/$file" @options @remedy }
        $plain = Measure-Best 10 { Invoke-SparsePca "$Scratch/clean.csv" @options }
        $row = @{
            Work   = "$($remedies[$file].Name), $($table -match '^\d' ? 'planted' : $table), $shape"
            Ours   = $ours
            Peer   = 'a plain fit'
            Theirs = $plain
            Target = 0.1
            Note   = '{0:0.0} plain fits' -f ($ours / $plain)
        }
        New-Row @row
    }
}
