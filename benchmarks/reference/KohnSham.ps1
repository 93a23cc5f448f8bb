# Ground states beside ABINIT's. Energies are in hartree.

# The total is stationary at the minimum, so its error is of second order. Its terms' errors are of first order.
$energyTolerance = 1e-7
$termTolerance = 1e-5

# No minimiser takes part in the probe, which leaves only rounding.
$probeTolerance = 1e-10

# Each term's name in the reference data, and ours.
$terms = [ordered]@{
    kinetic  = 'Kinetic'
    hartree  = 'Hartree'
    local    = 'Local'
    nonlocal = 'Nonlocal'
    xc       = 'ExchangeCorrelation'
    ewald    = 'Ewald'
    psp_core = 'PspCore'
}

function Get-TermError([object] $Ours, [object] $Theirs) {
    $ourTerms = $terms.Values | ForEach-Object { $Ours.$_ }
    $theirTerms = $terms.Keys | ForEach-Object { $Theirs.$_ }
    Get-LargestDifference $ourTerms $theirTerms
}

# The largest error in the energy and its gradient at a fixed point. Only some molecules have one on record.
function Get-ProbeError([object] $Case, [string] $Path) {
    if (-not $Case.probe) {
        return 0.0
    }
    $probe = Invoke-Measurement EnergyProbe $Path, $Case.cutoff
    $ourGradient = @($probe.Norm) + $probe.First
    $theirGradient = @($Case.probe.gradient_frobenius_norm) + $Case.probe.gradient_column_1_rows_1_to_5
    $gradientError = Get-LargestDifference $ourGradient $theirGradient
    [Math]::Max($gradientError, (Get-TermError $probe.Terms $Case.probe.components))
}

foreach ($entry in (Get-Reference kohn-sham/reference.json).PSObject.Properties) {
    $case = $entry.Value
    $path = "$DataPath/kohn-sham/molecules/$($entry.Name).xyz"
    $found = Invoke-KohnSham $path -Cutoff $case.cutoff
    $conditions = [ordered]@{
        'convergence' = $found.Converged
        'plane waves' = $found.PlaneWaves -eq $case.planeWaves
        'grid'        = "$($found.Grid)" -eq "$($case.grid)"
        'energy'      = [Math]::Abs($found.TotalEnergy - $case.totalEnergy) -lt $energyTolerance
        'terms'       = (Get-TermError $found $case.components) -lt $termTolerance
        'eigenvalues' = (Get-LargestDifference $found.Eigenvalues $case.eigenvalues) -lt $termTolerance
        'probe'       = (Get-ProbeError $case $path) -lt $probeTolerance
    }
    [pscustomobject]@{
        'Molecule'     = $entry.Name
        'n × p'        = '{0:N0} × {1}' -f $found.PlaneWaves, $found.Orbitals
        'Energy'       = '{0:F9}' -f $found.TotalEnergy
        "ABINIT's"     = '{0:F9}' -f $case.totalEnergy
        'Stationarity' = '{0:0.0e+0}' -f $found.Stationarity
        'Iterations'   = $found.Iterations
        "Paper's"      = $case.paper.iterations
        'Feasibility'  = '{0:0e+0}' -f $found.Feasibility
        'Seconds'      = '{0:0.0}' -f $found.Elapsed.TotalSeconds
        'Passed'       = Confirm-Case $entry.Name $conditions
    }
}
