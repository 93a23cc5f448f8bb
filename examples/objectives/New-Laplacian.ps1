<#
.SYNOPSIS
The second-difference matrix, with 2 on the diagonal and -1 beside it. With -Periodic, the two ends are neighbours.
#>
param([Parameter(Mandatory)] [int] $Size, [switch] $Periodic)

$laplacian = 2 * (New-SlpgMatrix -Rows $Size -Identity)
for ($i = 1; $i -lt $Size; $i++) {
    $before = $i - 1
    $laplacian[$i, $before] = -1
    $laplacian[$before, $i] = -1
}
if ($Periodic) {
    $last = $Size - 1
    $laplacian[0, $last] = -1
    $laplacian[$last, 0] = -1
}
$laplacian
