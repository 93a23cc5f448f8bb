<#
.SYNOPSIS
Orthogonal Procrustes: the orthonormal X that carries the points A nearest to the points B. B is made from a known X.
#>
param([int] $Points = 50)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../../SlpgPS.psd1"
}

$known = New-SlpgMatrix @(0.6, 0), @(0.8, 0), @(0, 0.28), @(0, -0.96)
$A = New-SlpgMatrix -Rows $Points -Columns $known.Rows -Random
$B = $A * $known

$squaredDistance = {
    param([Slpg.Matrix] $X)
    $miss = $A * $X - $B
    $miss.Dot($miss)
}
$problem = @{
    Objective = $squaredDistance
    Gradient  = { param([Slpg.Matrix] $X) 2 * $A.Transpose() * ($A * $X - $B) }
    Rows      = $known.Rows
    Columns   = $known.Columns
}
$result = Invoke-Slpg @problem -Tolerance 1e-10 -Starts 3

[pscustomobject]@{
    Distance = ($result.Solution - $known).Norm()
    Result   = $result
}
