<#
.SYNOPSIS
The leading eigenvectors of a symmetric matrix minimise -tr(X'AX). For the second-difference matrix the eigenvalues
are known.
#>
param([int] $Size = 40, [int] $Count = 3)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../../SlpgPS.psd1"
}

$A = & "$PSScriptRoot/New-Laplacian.ps1" $Size
$problem = @{
    Objective = { param([Slpg.Matrix] $X) -$X.Dot($A * $X) }
    Gradient  = { param([Slpg.Matrix] $X) -2 * $A * $X }
    Rows      = $Size
    Columns   = $Count
}
$result = Invoke-Slpg @problem -Tolerance 1e-8

$eigenvalues = foreach ($k in 1..$Count) {
    2 + 2 * [Math]::Cos($k * [Math]::PI / ($Size + 1))
}
[pscustomobject]@{
    Found  = -$result.Objective
    Known  = ($eigenvalues | Measure-Object -Sum).Sum
    Result = $result
}
