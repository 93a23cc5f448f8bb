<#
.SYNOPSIS
Kohn-Sham by five methods with the same preconditioner, and how PCAL and PenCF depend on their penalty parameter.
The paper's molecules are not shipped. Give a folder of XYZ files as -MoleculePath; without one, the molecule is water.
#>
param([switch] $PaperSize, [string] $OutputPath = 'paper-results', [string] $MoleculePath)
. "$PSScriptRoot/Common.ps1"

# The paper's cutoffs, in hartree.
$usualCutoff = 12.5
$otherCutoffs = @{ si8 = 6.25; si64 = 6.25; graphene16 = 10 }

function Compare-Molecule([string] $Name, [hashtable] $Methods = @{}) {
    $molecule = if ($MoleculePath) {
        @{ Molecule = "$MoleculePath/$Name.xyz"; Cutoff = $otherCutoffs[$Name] ?? $usualCutoff }
    } else {
        @{ Molecule = $WaterPath; Cell = 4; Cutoff = 8 }
    }
    Compare-SlpgSolver @molecule @Methods -MaxIterations 1000
}

if (-not $MoleculePath) {
    $molecules = @('water')
    $betaMolecules = @('water')
} elseif ($PaperSize) {
    $molecules = @(
        'alanine', 'benzene', 'c12h26', 'ctube661', 'glutamine'
        'graphene16', 'pentacene', 'ptnio', 'si64', 'si8'
    )
    $betaMolecules = 'benzene', 'c12h26', 'graphene16'
} else {
    $molecules = 'benzene', 'si8'
    $betaMolecules = @('si8')
}
$chartedMolecule = $betaMolecules[0]
$valuesOfBeta = $PaperSize ? (0.1, 1, 10, 100) : (1, 30)

$rows = foreach ($name in $molecules) {
    $results = Compare-Molecule $name
    if ($name -eq $chartedMolecule) {
        $results | Export-SlpgTrace "$OutputPath/kohn-sham.svg" -Measure Stationarity -Title $name
    }
    $results | ConvertTo-Row -Panel $name
    Compare-Molecule $name @{ Solver = 'Slpg'; InnerSolver = 'ClosedForm' } |
        ConvertTo-Row -Panel $name -Series 'Slpg without L-BFGS'
}
Save-Rows 'kohn-sham' $rows

$betaRows = foreach ($name in $betaMolecules) {
    # SLPG has no beta, so one run stands beside them all.
    $slpg = Compare-Molecule $name @{ Solver = 'Slpg' }
    foreach ($beta in $valuesOfBeta) {
        $penaltyMethods = Compare-Molecule $name @{ Solver = 'Pcal', 'PenCf'; Beta = $beta }
        @($slpg) + $penaltyMethods | ConvertTo-Row -Panel "beta, on $name" -X $beta
    }
}
Save-Chart 'kohn-sham-beta' $betaRows -Measure Iterations -LogX
Save-Rows 'kohn-sham-beta' $betaRows
