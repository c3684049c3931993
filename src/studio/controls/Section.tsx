import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

interface SectionProps {
  title: string;
  about?: string;
  tools?: ReactNode;
  startsClosed?: boolean;
  children: ReactNode;
}

export function Section({ title, about, tools, startsClosed = false, children }: SectionProps) {
  const [isOpen, setIsOpen] = useState(!startsClosed);
  return (
    <section className="section" aria-label={title}>
      <header>
        <h2>
          <button type="button" aria-expanded={isOpen} title={about} onClick={() => setIsOpen(!isOpen)}>
            <ChevronRight size={13} aria-hidden />
            <span>{title}</span>
          </button>
        </h2>
        {isOpen && tools}
      </header>
      {isOpen && <div className="section-body">{children}</div>}
    </section>
  );
}
