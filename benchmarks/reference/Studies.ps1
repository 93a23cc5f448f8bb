# Each step of preparation beside NumPy, and the reliability of scales beside R's psych.
Assert-Available Data, Python, Psych

$tolerance = 1e-9
$schools = "$DataPath/data/schools.csv"
$answers = "$DataPath/data/bfi.csv.gz"
$spectra = @{ Path = "$DataPath/outcomes/data/meats.csv.gz"; ExcludeProperty = 'outcome' }
$steps = [ordered]@{
    'Weights'                          = @{ Path = $schools; Weight = 'pw' }
    'Batches'                          = @{ Path = "$DataPath/data/stem-cells.csv.gz"; AdjustFor = 'study' }
    'Weights, batches and a covariate' = @{ Path = $schools; Weight = 'pw'; AdjustFor = 'stype', 'enroll' }
    'Total'                            = $spectra + @{ Normalize = 'Total' }
    'Total and log'                    = $spectra + @{ Normalize = 'Total'; Log = '*' }
    'Length'                           = $spectra + @{ Normalize = 'Length' }
    'Snv'                              = $spectra + @{ Normalize = 'Snv' }
    'Differences'                      = $spectra + @{ Difference = '*' }
    'Log returns'                      = $spectra + @{ LogReturn = '*' }
    'Zeros'                            = @{ Path = $answers; Missing = 'Zero' }
}

function New-StepRow([string] $Step, [string] $Peer, [double[]] $Found, [double[]] $Expected) {
    $difference = Get-LargestDifference $Found $Expected
    [pscustomobject]@{
        'Step'               = $Step
        'Beside'             = $Peer
        'Largest difference' = '{0:0e+0}' -f $difference
        'Passed'             = Confirm-Case $Step @{ agrees = $difference -lt $tolerance }
    }
}

$expected = Invoke-Python studies.py $DataPath
foreach ($step in $steps.Keys) {
    $options = $steps[$step]
    $values = (New-CovarianceMatrix @options -Standardize -WarningAction Ignore).Values
    $shown = 0..([Math]::Sqrt($expected.$step.Count) - 1)
    New-StepRow $step NumPy ($values[$shown] | ForEach-Object { $_[$shown] }) $expected.$step
}

$scales = Invoke-SparsePca $answers -Standardize -Components 5 -NonZero 5 -WarningAction Ignore
$reliabilities = ($scales.Components | Sort-Object { $_.TopVariables[1] }).Reliability
New-StepRow Reliability psych $reliabilities (Invoke-Native 'Rscript', "$PSScriptRoot/../r/psych.R", $answers)
