<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>papers</eadid>
    <filedesc><titlestmt><titleproper>Example papers</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>F 1</unitid>
      <unittitle>Example papers</unittitle>
      <unitdate normal="1950/1970">1950-1970</unitdate>
      <origination><persname>Writer, Example</persname></origination>
      <repository><corpname>Example archive</corpname></repository>
      <physdesc><extent>2 boxes</extent></physdesc>
      <langmaterial><language langcode="eng">English</language></langmaterial>
    </did>
    <scopecontent><p>Letters and drafts.</p></scopecontent>
    <accessrestrict><p>Open.</p></accessrestrict>
    <controlaccess><subject>Poetry</subject><geogname>Example town</geogname></controlaccess>
    <dsc>
      <c level="series" id="letters">
        <did><unittitle>Letters</unittitle></did>
        <c level="file"><did><unitid>F 1/1</unitid><unittitle>Письма</unittitle><container type="box">1</container></did></c>
        <c level="item"><did><unittitle>Invitation</unittitle><unitdate normal="1968-13">some day</unitdate></did><made-up>Text</made-up></c>
      </c>
    </dsc>
  </archdesc>
</ead>
