<#
.SYNOPSIS
A nonlinear eigenvalue problem, a one-dimensional model of electrons that repel each other:
minimise tr(X'LX)/2 + (alpha/4) rho' inv(L) rho, where the density rho holds the squared lengths of the rows of X.

.DESCRIPTION
At a solution, the columns of X span eigenvectors of the Hamiltonian H = L + alpha diag(inv(L) rho), which itself
depends on X. The gradient is HX.
#>
param([int] $Size = 10, [int] $Count = 2, [double] $Alpha = 3)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../../SlpgPS.psd1"
}

$laplacian = & "$PSScriptRoot/New-Laplacian.ps1" $Size
$inverse = $laplacian.Solve((New-SlpgMatrix -Rows $Size -Identity))

$energy = {
    param([Slpg.Matrix] $X)
    $density = $X.Hadamard($X).RowSums()
    $kinetic = $X.Dot($laplacian * $X) / 2
    $repulsion = $Alpha / 4 * $density.Dot($inverse * $density)
    $kinetic + $repulsion
}
$applyHamiltonian = {
    param([Slpg.Matrix] $X)
    $density = $X.Hadamard($X).RowSums()
    $potential = $inverse * $density
    $laplacian * $X + $Alpha * $X.ScaleRows($potential)
}
$problem = @{ Objective = $energy; Gradient = $applyHamiltonian; Rows = $Size; Columns = $Count }

$check = Test-SlpgGradient @problem
if (-not $check.Passed) {
    throw $check.Message
}
$result = Invoke-Slpg @problem -Tolerance 1e-9 -Starts 3

$orbitals = $result.Solution
$image = & $applyHamiltonian $orbitals
$outsideTheSpan = $image - $orbitals * ($orbitals.Transpose() * $image)
[pscustomobject]@{
    Energy        = $result.Objective
    EigenResidual = $outsideTheSpan.Norm()
    Result        = $result
}
