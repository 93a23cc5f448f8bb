# Ground states beside ABINIT. It runs as one process on one core, so both sides are held to the same single core.
Assert-Available Abinit, Data

$targets = [ordered]@{ benzene = 1; alanine = 1; glutamine = 3; si64 = 3 }
$reference = Get-Reference kohn-sham/reference.json
Copy-Item "$DataPath/kohn-sham/abinit" $Scratch -Recurse

$allowedCores = (Invoke-Native 'taskset', '--cpu-list', '--pid', $PID) -replace '.*:\s*'
$firstCore = ($allowedCores -split '\D')[0]
$onOneCore = 'taskset', '--cpu-list', $firstCore

function Measure-Abinit([string] $Molecule) {
    Push-Location -LiteralPath "$Scratch/abinit"
    try {
        $elapsed = Measure-Command { $log = Invoke-Native ($onOneCore + 'abinit' + "$Molecule.abi") 2>&1 }
    } finally {
        Pop-Location
    }
    if (-not ($log -match 'Calculation completed')) {
        throw "ABINIT did not finish $Molecule."
    }
    $elapsed.TotalSeconds
}

$solve = {
    param([string] $Path, [double] $Cutoff)
    $null = Invoke-KohnSham $Path -Cutoff $Cutoff -WarningAction Stop
}
foreach ($molecule in $targets.Keys) {
    $arguments = "$DataPath/kohn-sham/molecules/$molecule.xyz", $reference.$molecule.cutoff
    $row = @{
        Work   = "$molecule, in a new process on one core"
        Ours   = Measure-Best 1 { Invoke-Fresh $solve $arguments -Launcher $onOneCore }
        Peer   = 'ABINIT on one core'
        Theirs = Measure-Abinit $molecule
        Target = $targets[$molecule]
    }
    New-Row @row
}
