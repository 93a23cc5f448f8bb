<#
.SYNOPSIS
Compressed modes (Ozolins, Lai, Caflisch and Osher): an L1 penalty turns a free electron's waves into orthonormal bumps
that are exactly zero outside a short stretch.

.DESCRIPTION
A lone bump is known in closed form. It is 1 + cos(kx) over one period, where k^5 = 3 pi gamma^2 for the continuous
problem, and its objective is 5 k^2 / 6. The ring here is long enough that the bumps do not touch.
#>
param([int] $Size = 128, [int] $Count = 4, [double] $Length = 50, [double] $Gamma = 0.3)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../../SlpgPS.psd1"
}

$spacing = $Length / $Size
$laplacian = & "$PSScriptRoot/New-Laplacian.ps1" $Size -Periodic
$hamiltonian = $laplacian / (2 * $spacing * $spacing)

# A unit column holds a wave's values times the root of the spacing, and the penalty must allow for that.
$problem = @{
    Objective = { param([Slpg.Matrix] $X) $X.Dot($hamiltonian * $X) }
    Gradient  = { param([Slpg.Matrix] $X) 2 * ($hamiltonian * $X) }
    Rows      = $Size
    Columns   = $Count
    Penalty   = 'L1'
    Gamma     = $Gamma * [Math]::Sqrt($spacing)
}
$result = Invoke-Slpg @problem

$waveNumber = [Math]::Pow(3 * [Math]::PI * $Gamma * $Gamma, 1 / 5)
[pscustomobject]@{
    Found   = $result.Objective
    Known   = $Count * 5 * $waveNumber * $waveNumber / 6
    NonZero = $result.Trace[-1].NonZero / ($Size * $Count)
    Result  = $result
}
