# Warm penalised fits beside the floor: what NumPy needs for a reference implementation's products alone.
Assert-Available Python, Data

# It has a process of its own, which can be held to AVX2.
$timeFit = {
    param([string] $Path, [string] $Command, [int] $Standardize, [int] $Components, [double] $Gamma)
    $data = Import-SlpgData $Path
    $options = @{ Standardize = [bool]$Standardize; Components = $Components; Gamma = $Gamma }
    $times = foreach ($run in 1..20) {
        (Measure-Command { $model = $data | & $Command @options }).TotalSeconds
    }
    ConvertTo-Json @{
        Rows       = $data.Observations
        Variables  = $data.Variables.Count
        Iterations = $model.Iterations
        Seconds    = ($times | Measure-Object -Minimum).Minimum
    }
}

$largeCases = (Get-Reference reference/pca.json).penalized | Where-Object data -Match 'gaussian-5000|leukemia'
foreach ($case in $largeCases) {
    $command = $case.penalty -eq 'l1' ? 'Invoke-SparsePca' : 'Invoke-L21Pca'
    $path = "$DataPath/data/$($case.data)"
    $fit = Invoke-Fresh $timeFit $path, $command, ([int]$case.standardize), $case.components, $case.gamma
    $row = @{
        Work   = "$($case.data), $($case.penalty), p = $($case.components)"
        Ours   = $fit.Seconds
        Peer   = 'the floor'
        Theirs = Invoke-Python floor.py $fit.Rows, $fit.Variables, $case.components, $case.iterations
        Target = 2
        Note   = "$($fit.Iterations) iterations; reference $($case.iterations)"
    }
    New-Row @row
}
