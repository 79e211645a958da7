<eac-cpf xmlns="urn:isbn:1-931666-33-4">
  <control><recordId>writer</recordId></control>
  <cpfDescription>
    <identity>
      <entityType>person</entityType>
      <nameEntry><part>Writer, Example</part></nameEntry>
      <nameEntry><part>Pen name</part></nameEntry>
    </identity>
    <description>
      <existDates><dateRange><fromDate standardDate="1920">1920</fromDate><toDate standardDate="1990">1990</toDate></dateRange></existDates>
      <occupation><term>Poet</term></occupation>
      <biogHist><p>Wrote letters.</p></biogHist>
      <made-up>Text</made-up>
    </description>
    <relations>
      <cpfRelation cpfRelationType="associative"><relationEntry>Editor, Example</relationEntry></cpfRelation>
    </relations>
  </cpfDescription>
</eac-cpf>
