<#
.SYNOPSIS
Gives the rows of a made-up fleet of web servers, one for each host and quarter of an hour.

.DESCRIPTION
On the last day all the hosts have a surge from 10:00 to 12:00, which web03 does not take its share of, and web05 sends
nothing from 15:00 to 18:00. The disk of web02 fills by two points a day.

.EXAMPLE
./New-FleetLog.ps1 -Hosts 8 | Export-Csv fleet.csv
#>
param([int] $Hosts = 8, [int] $Days = 22, [datetime] $Start = '2026-03-02')
$random = [Random]::new(1)

function Get-Noise { $random.NextDouble() + $random.NextDouble() + $random.NextDouble() - 1.5 }

foreach ($quarter in 0..(96 * $Days - 1)) {
    $time = $Start.AddMinutes(15 * $quarter)
    $isLastDay = $quarter -ge 96 * ($Days - 1)
    $load = 500 - 300 * [Math]::Cos($quarter * [Math]::PI / 48) + 20 * (Get-Noise)
    foreach ($number in 1..$Hosts) {
        if ($isLastDay -and $number -eq 5 -and $time.Hour -in 15..17) {
            continue
        }
        $surges = $isLastDay -and $number -ne 3 -and $time.Hour -in 10..11
        $requests = $load * ($surges ? 2 : 1) + 20 * (Get-Noise)
        [pscustomobject]@{
            Time     = $time.ToString('s')
            Host     = 'web{0:00}' -f $number
            requests = [Math]::Round($requests)
            cpu      = [Math]::Round(5 + 0.05 * $requests + 3 * (Get-Noise), 1)
            disk     = [Math]::Round(45 + ($number -eq 2 ? $quarter / 48 : 0) + 0.2 * (Get-Noise), 2)
        }
    }
}
