# Piped objects to a covariance, beside the simplest built-in command that reads the same properties.

$names = 1..20 | ForEach-Object { "p$_" }
$random = [System.Random]::new(1)
$distinct = foreach ($index in 1..1000) {
    $properties = [ordered]@{}
    foreach ($name in $names) {
        $properties[$name] = $random.NextDouble()
    }
    [pscustomobject]$properties
}
$objects = $distinct * 1000

$row = @{
    Work   = '{0:N0} piped objects × {1} properties' -f $objects.Count, $names.Count
    Ours   = Measure-Best 1 { $objects | New-CovarianceMatrix }
    Peer   = 'Measure-Object -Sum'
    Theirs = Measure-Best 1 { $objects | Measure-Object $names -Sum }
    Target = 1
}
New-Row @row
