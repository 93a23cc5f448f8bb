<#
.SYNOPSIS
Writes the module's MAML help from the cmdlets' parameters and doc comments, so that it cannot drift from the code.

.DESCRIPTION
Two attributes in the C# shape the syntax. [HelpGroup] moves parameters to a line of their own, and
[AtMostOne(ShapesSyntax = true)] gives each alternative a line. Other parameters come in the order of their declaration.
#>
using namespace System.Management.Automation

param(
    [Parameter(Mandatory)] [string] $Manifest,
    [Parameter(Mandatory)] [string] $DocComments,
    [Parameter(Mandatory)] [string] $Destination
)
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Surface.ps1"
. "$PSScriptRoot/HelpLayout.ps1"
Import-Module $Manifest

$comments = @{}
foreach ($member in ([xml](Get-Content -Raw -LiteralPath $DocComments)).doc.members.member) {
    $comments[$member.name] = $member
}

$builtInText = @{
    WhatIf  = 'Shows what would be written, and writes nothing.'
    Confirm = 'Asks before writing the file.'
}

function Format-Text([string] $Name, [string] $Text) {
    "<$Name>$([System.Security.SecurityElement]::Escape($Text))</$Name>"
}

function Format-Description([string] $Text) {
    '<maml:description>'
    foreach ($paragraph in $Text.Trim() -split '\n\s*\n') {
        Format-Text 'maml:para' ($paragraph -replace '\s+', ' ')
    }
    '</maml:description>'
}

function Format-Type([string] $Name) {
    "<dev:type>$(Format-Text 'maml:name' $Name)</dev:type>"
}

# A parameter's comment is on its property, on the interface that the property implements, or where inheritdoc points.
function Get-ParameterText([type] $Type, [string] $Name) {
    if ($builtInText.ContainsKey($Name)) {
        return $builtInText[$Name]
    }

    $comment = Get-Declarer $Type $Name |
        ForEach-Object { $comments["P:$($_.FullName).$Name"] } |
        Select-Object -First 1
    if (-not $comment) {
        throw "-$Name of $Type has no doc comment."
    }
    if ($comment['inheritdoc']) {
        $comment = $comments[$comment['inheritdoc'].cref]
    }

    $comment['summary'].InnerText
    $excluded = Get-ExcludedName $Type $Name
    if ($excluded) {
        "It cannot be used with -$($excluded -join ', -' -replace '^(.*),', '$1 or')."
    }
}

function Format-PipelineInput([CommandParameterInfo] $Parameter) {
    if ($Parameter.ValueFromPipeline) {
        'True (ByValue)'
    } elseif ($Parameter.ValueFromPipelineByPropertyName) {
        'True (ByPropertyName)'
    } else {
        'False'
    }
}

function Format-Parameter([type] $Type, [CommandParameterInfo] $Parameter, [switch] $Required, [switch] $Described) {
    $takesWildcards = [bool]($Parameter.Attributes | Where-Object { $_ -is [SupportsWildcardsAttribute] })
    $attributes = @(
        "required='$($Required -or $Parameter.IsMandatory)'".ToLowerInvariant()
        "globbing='$takesWildcards'".ToLowerInvariant()
        "pipelineInput='$(Format-PipelineInput $Parameter)'"
        "position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')'"
        "aliases='$($Parameter.Aliases -join ', ')'"
    )
    "<command:parameter $attributes>"
    Format-Text 'maml:name' $Parameter.Name
    if ($Described) {
        Format-Description ((Get-ParameterText $Type $Parameter.Name) -join ' ')
    }

    $choices = Get-Choice $Parameter.ParameterType $Parameter.Attributes
    if ($choices) {
        '<command:parameterValueGroup>'
        $choices | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" }
        '</command:parameterValueGroup>'
    }

    $shownType = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    if ($shownType -ne [switch]) {
        "<command:parameterValue required='true'>$($shownType.Name)</command:parameterValue>"
    }
    Format-Type $shownType.Name
    '</command:parameter>'
}

function Format-Syntax([CmdletInfo] $Command) {
    '<command:syntax>'
    foreach ($line in Get-SyntaxLine $Command) {
        '<command:syntaxItem>'
        Format-Text 'maml:name' $line.Lead
        foreach ($parameter in $line.Parameters) {
            Format-Parameter $Command.ImplementingType $parameter -Required:($parameter.Name -eq $line.Alternative)
        }
        '</command:syntaxItem>'
    }
    '</command:syntax>'
}

function Format-Example([System.Xml.XmlElement] $Example, [int] $Number) {
    $code = $Example['code'].InnerText.Trim("`r", "`n").TrimEnd()
    $indent = $code.Length - $code.TrimStart().Length
    '<command:example>'
    Format-Text 'maml:title' "--- Example ${Number}: $($Example.FirstChild.Value.Trim()) ---"
    Format-Text 'dev:code' ($code -replace "(?m)^ {$indent}")
    '</command:example>'
}

function Format-Command([CmdletInfo] $Command) {
    $comment = $comments["T:$($Command.ImplementingType.FullName)"]
    '<command:command><command:details>'
    Format-Text 'command:name' $Command.Name
    Format-Text 'command:verb' $Command.Verb
    Format-Text 'command:noun' $Command.Noun
    Format-Description $comment['summary'].InnerText
    '</command:details>'
    Format-Description $comment['remarks'].InnerText
    Format-Syntax $Command

    '<command:parameters>'
    foreach ($parameter in Get-OrderedParameter $Command $Command.ParameterSets) {
        Format-Parameter $Command.ImplementingType $parameter -Described
    }
    '</command:parameters><command:returnValues>'
    $Command.OutputType | ForEach-Object { "<command:returnValue>$(Format-Type $_.Name)</command:returnValue>" }
    '</command:returnValues><command:examples>'
    $examples = @($comment.SelectNodes('example'))
    for ($index = 0; $index -lt $examples.Count; $index++) {
        Format-Example $examples[$index] ($index + 1)
    }
    '</command:examples><command:relatedLinks>'
    '<maml:navigationLink><maml:linkText>about_SlpgPS</maml:linkText></maml:navigationLink>'
    '</command:relatedLinks></command:command>'
}

$schemas = 'http://schemas.microsoft.com/maml'
$document = @(
    "<?xml version='1.0' encoding='utf-8'?>"
    "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10'"
    "  xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
    Get-Command -Module SlpgPS | ForEach-Object { Format-Command $_ }
    '</helpItems>'
)
$null = [System.IO.Directory]::CreateDirectory((Split-Path $Destination))
Set-Content -LiteralPath $Destination $document
