# The order of the parameters in the help, and the lines of a command's syntax. New-Help.ps1 loads this.
using namespace System.Management.Automation

# Most calls use these, so they come straight after what a call must have. And few use those, so they come last.
$CommonNames = 'Model', 'Components', 'Standardize'
$RareNames = 'NoCenter', 'LiteralPath', 'InputObject', 'WhatIf', 'Confirm'

# The attributes are internal to the module, so they are known by name.
function Get-Marker([System.Reflection.MemberInfo] $Member, [string] $Name, [switch] $Inherit) {
    $Member.GetCustomAttributes($Inherit) | Where-Object { $_.GetType().Name -eq "${Name}Attribute" }
}

# The class that declares a parameter, and then any interface that does.
function Get-Declarer([type] $Type, [string] $Name) {
    $property = $Type.GetProperty($Name)
    if ($property) {
        $property.DeclaringType
        $Type.GetInterfaces() | Where-Object { $_.GetProperty($Name) }
    }
}

# The title of a parameter's group, or an empty string if it belongs on the command's own line.
function Get-GroupTitle([type] $Type, [string] $Name) {
    $members = @($Type.GetProperty($Name)) + @(Get-Declarer $Type $Name) | Where-Object { $_ }
    $group = $members | ForEach-Object { Get-Marker $_ 'HelpGroup' } | Select-Object -First 1
    [string]$group.Title
}

function Get-ExcludedName([type] $Type, [string] $Name) {
    $rules = Get-Marker $Type 'AtMostOne' -Inherit | Where-Object Parameters -Contains $Name
    $rules.Parameters | Where-Object { $_ -ne $Name } | Select-Object -Unique
}

# The parameters of which each gets a line of syntax.
function Get-AlternativeName([type] $Type) {
    Get-Marker $Type 'AtMostOne' | Where-Object ShapesSyntax | ForEach-Object Parameters
}

function Get-Rank([type] $Type, [CommandParameterInfo] $Parameter) {
    $name = $Parameter.Name
    switch ($true) {
        ($Parameter.Position -ge 0) { return 0 }
        ($Parameter.IsMandatory) { return 1 }
        ($name -in (Get-AlternativeName $Type)) { return 1 }
        ($name -in $CommonNames) { return 2 }
        ($name -in $RareNames) { return 4 }
        ((Get-GroupTitle $Type $name) -ne '') { return 5 }
        default { return 3 }
    }
}

function Get-OrderedParameter([CmdletInfo] $Command, [CommandParameterSetInfo[]] $Sets) {
    $type = $Command.ImplementingType
    $seen = [System.Collections.Generic.HashSet[string]]::new([Cmdlet]::CommonParameters)
    $Sets.Parameters |
        Where-Object { $seen.Add($_.Name) } |
        Sort-Object -Stable { Get-Rank $type $_ }
}

# Each line has its Lead, its Parameters, and the Alternative that it shows, if any.
function Get-SyntaxLine([CmdletInfo] $Command) {
    $type = $Command.ImplementingType
    $alternatives = @(Get-AlternativeName $type)
    foreach ($set in $Command.ParameterSets) {
        $own = Get-OrderedParameter $Command $set | Where-Object { -not (Get-GroupTitle $type $_.Name) }
        foreach ($alternative in @('') + $alternatives) {
            $excluded = $alternative ? (Get-ExcludedName $type $alternative) : $alternatives
            $shown = $own | Where-Object Name -NotIn $excluded
            @{ Lead = $Command.Name; Parameters = $shown; Alternative = $alternative }
        }
    }

    $all = Get-OrderedParameter $Command $Command.ParameterSets
    foreach ($group in $all | Group-Object { Get-GroupTitle $type $_.Name } | Where-Object Name) {
        @{ Lead = "$($group.Name):"; Parameters = $group.Group }
    }
}
