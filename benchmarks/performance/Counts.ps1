# Count fits beside scikit-learn's SparsePCA, at the number of non-zeros that it ends with.
Assert-Available Python, Data

$peer = "scikit-learn, method='cd'"

function Compare-WarmFit([string] $Path, [object] $Theirs, [double] $Target) {
    $data = Import-SlpgData $Path
    $options = @{ Standardize = $true; Components = 5; TotalNonZero = $Theirs.NonZero }
    $model = $data | Invoke-SparsePca @options
    $work = "$(Split-Path -Leaf $Path), $($Theirs.NonZero) non-zeros, warm"
    $beside = @{ Peer = $peer; Theirs = $Theirs.Seconds }

    $fit = Measure-Best 7 { $data | Invoke-SparsePca @options }
    $variances = $model.ExplainedVariance, $Theirs.Variance, $Theirs.RefittedVariance
    $note = 'variance {0:0.00%} against {1:0.00%}, or {2:0.00%} refitted on its support' -f $variances
    New-Row $work $fit @beside -Target $Target -Note $note

    $calibrated = Measure-Best 3 { ($data | Invoke-SparsePca @options).Limits }
    New-Row "$work, with the calibration that a save needs" $calibrated @beside -Note 'the peer gives no limits'
}

function Compare-NewProcess([string] $Path, [int] $NonZero, [double] $TheirSeconds) {
    $job = {
        param([string] $Path, [int] $NonZero, [string] $ModelPath)
        $model = Invoke-SparsePca $Path -Standardize -Components 5 -TotalNonZero $NonZero
        if ($ModelPath) {
            $null = $model | Export-SlpgModel $ModelPath
        }
    }
    $name = Split-Path -Leaf $Path
    $beside = @{ Peer = "Python, pandas and $peer"; Theirs = $TheirSeconds }

    $fit = Measure-Best 2 { Invoke-Fresh $job $Path, $NonZero }
    New-Row "A new process reads and fits $name" $fit @beside -Target 5

    $saved = Measure-Best 2 { Invoke-Fresh $job $Path, $NonZero, "$Scratch/$(New-Guid).json" }
    New-Row "A new process reads and fits $name, and saves the model" $saved @beside -Note 'the peer saves nothing'
}

$golub = "$DataPath/data/golub.csv"
Compare-WarmFit $golub (Invoke-Python sparse_pca.py $golub, 3.8) -Target 30

$leukemia = "$DataPath/data/leukemia-all.csv"
$process = Measure-Command { $theirs = Invoke-Python sparse_pca.py $leukemia, 8 }
Compare-WarmFit $leukemia $theirs -Target 60
Compare-NewProcess $leukemia $theirs.NonZero ($process.TotalSeconds - $theirs.ScoringSeconds)
