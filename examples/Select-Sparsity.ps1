<#
.SYNOPSIS
Chooses the number of components and of variables for the breast cancer data, and checks which variables are stable.
#>
param([int] $Resamples = 100)
$ErrorActionPreference = 'Stop'
if (-not (Get-Module SlpgPS)) {
    Import-Module "$PSScriptRoot/../SlpgPS.psd1"
}
$data = Import-SlpgData -LiteralPath "$PSScriptRoot/data/wdbc.csv"

# Any path also says how many components stand out from chance.
$probe = $data | Find-SlpgSparsity -Standardize -Components 1 -NonZero 1
$components = $probe.SuggestedComponents
$path = $data | Find-SlpgSparsity -Standardize -Components $components
$path | Out-String

# The recommendation gives up almost no variance. To read the components, a sparser row is often the better trade.
$recommended = $path | Where-Object Recommended
$enough = 0.8 * $recommended.CrossValidatedVariance
$readable = $path | Where-Object CrossValidatedVariance -GE $enough | Select-Object -First 1
"$($recommended.NonZero) non-zeros are recommended, and $($readable.NonZero) keep 80% of their variance:"
$readable.Model | Out-String

'Loadings that were chosen in fewer than half of the resamples:'
$data |
    Invoke-SparsePca -Standardize -Components $components -TotalNonZero $readable.NonZero -Bootstrap $Resamples |
    Get-SlpgLoading |
    Where-Object SelectionFrequency -LT 0.5 |
    Out-String
